import { counted } from '../../../protocol/numbers';
import { cleanTree, type CleanOptions } from '../../corpus/clean-trees';
import type { Sentence } from '../../corpus/sentence';
import type { Tree } from '../../corpus/tree';
import { writeGrammar } from '../../formats/grammar/write-grammar';
import { RuleParser } from '../../grammar/parser';
import { UserError } from '../../util/errors';
import { relativeFrequencyGrammar, RuleCounter, type GrammarCounts, type Markovisation } from './count-rules';
import { ParserModel } from './parser-model';
import { saveGrammar } from './saved';
import { TreebankParser } from './treebank-parser';

export function* cleanedTrees(sentences: Iterable<Sentence>, options: CleanOptions): Generator<Tree> {
  let count = 0;
  for (const sentence of sentences) {
    const tree = sentence.tree && cleanTree(sentence.tree, options);
    if (!tree) continue;
    yield tree;
    count++;
  }
  if (count === 0) throw new UserError('it has no tree to train on');
}

export function countRules(
  sentences: Iterable<Sentence>,
  options: CleanOptions,
  markovisation?: Markovisation,
): GrammarCounts {
  const counter = new RuleCounter(markovisation);
  for (const tree of cleanedTrees(sentences, options)) counter.add(tree);
  return counter.finish();
}

export function describeGrammar({ rules, lexicon }: GrammarCounts, markovisation?: Markovisation): string {
  const ruleCount = lexicon.tagsOfWord.reduce((sum, tags) => sum + tags.length, rules.length);
  const kind = markovisation ? 'Markovised grammar' : 'Relative-frequency grammar';
  return `${kind}: ${counted(ruleCount, 'rule')}, ${counted(lexicon.words.size, 'word form')}`;
}

export function grammarText(counts: GrammarCounts, sourceNames: string, markovisation?: Markovisation): string {
  return writeGrammar(
    relativeFrequencyGrammar(counts),
    `${describeGrammar(counts, markovisation)}. Read off ${sourceNames}.`,
  );
}

/**
 * Builds a parser from rule counts. Only a Markovised grammar has an unknown-word model; a plain one has only rules.
 */
export function grammarModel(counts: GrammarCounts, markovisation?: Markovisation): ParserModel {
  return new ParserModel({
    parser: markovisation ? new TreebankParser(counts) : new RuleParser(relativeFrequencyGrammar(counts)),
    summary: describeGrammar(counts, markovisation),
    vocabulary: () =>
      new Map([...counts.words.map((word): [string, number] => [word, 1]), ...counts.lexicon.vocabulary()]),
    saved: () => ({ kind: 'grammar', options: { markovisation }, data: saveGrammar(counts) }),
  });
}
