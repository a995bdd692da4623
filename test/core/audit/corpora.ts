const NOUNS = ['owl', 'fox', 'hare', 'crow', 'mole', 'wren'];
const VERBS = ['sees', 'hears', 'follows', 'avoids'];

const clauses = NOUNS.flatMap((subject) =>
  VERBS.flatMap((verb) => NOUNS.filter((noun) => noun !== subject).map((object) => [subject, verb, object])),
);

/** 120 sentences in which each word keeps its tag. */
export const TAGGED = clauses.map(([subject, verb, object]) => `the/D ${subject}/N ${verb}/V a/D ${object}/N ./P`);

/** Its only error is `fox/V`, the second word. */
export const MISTAGGED = 'the/D fox/V sees/V a/D fox/N ./P';

const treeOf = (subject: string, verb: string, object: string) =>
  `(S (NP-SBJ (D the) (N ${subject})) (VP (V ${verb}) (NP (D a) (N ${object}))) (P .))`;

export const TREES = clauses.map(([subject, verb, object]) => treeOf(subject, verb, object));

/** Each has one error, and words that no other tree has. */
export const BAD_TREES = {
  label: { right: treeOf('owl', 'sees', 'owl'), wrong: treeOf('owl', 'sees', 'owl').replace('NP-SBJ', 'VP-SBJ') },
  missing: {
    right: treeOf('fox', 'hears', 'fox'),
    wrong: treeOf('fox', 'hears', 'fox').replace('(NP (D a) (N fox))', '(D a) (N fox)'),
  },
  spurious: {
    right: treeOf('hare', 'avoids', 'hare'),
    wrong: treeOf('hare', 'avoids', 'hare').replace('(V avoids)', '(NP (V avoids))'),
  },
};

export const textOf = (lines: string[], lineEnd = '\n') => lines.map((line) => line + lineEnd).join('');

const tokensOf = (line: string) => line.split(' ').map((token) => token.split('/'));

export const asVertical = (lines: string[]) =>
  textOf(lines.flatMap((line) => [...tokensOf(line).map((token) => token.join('\t')), '']));

export const asConllu = (lines: string[]) =>
  textOf(
    lines.flatMap((line) => [
      ...tokensOf(line).map(([word, tag], at) => [at + 1, word, '_', tag, '_', '_', '_', '_', '_', '_'].join('\t')),
      '',
    ]),
  );
