import assert from 'node:assert/strict';
import fc from 'fast-check';
import { textInRange } from '../../../server/src/core/formats/lines';
import { readTokenQuery } from '../../../server/src/core/search/cql/cql';
import { sortedHits } from '../../../server/src/protocol/concordance';
import { tokenQuery } from '../../../server/src/protocol/search';
import { checkMistake, hitsOf } from './support';

const TAGGED = `The/DT big/JJ grey/JJ owls/NNS that/WDT hunt/VBP (/-LRB- 1/2/CD )/-RRB- ./.
Her/PRP$ owl/NN knows/VBZ that/IN café/NN ?/.
`;

function check(cases, text = TAGGED, name = 't.pos') {
  for (const [pattern, expected] of Object.entries(cases))
    assert.equal(
      hitsOf(pattern, text, name)
        .map(({ match }) => match)
        .join('; '),
      expected,
      pattern,
    );
}

describe('a token query', () => {
  it('gives the longest match from each starting token, within a sentence', () => {
    check({
      '[tag="JJ"]+ [word="owls?"]': 'big grey owls; grey owls',
      '[tag="JJ"]*': 'big grey; grey',
      '"The" []{1,3} "that"': 'The big grey owls that',
      '"The" []{2} "that"': '',
      '[tag="\\."] []': '',
      '<s> []': 'The; Her',
      '[] </s> within s': '.; ?',
      '("owl" | "owls") [pos="V.*"]?': 'owls; owl knows',
    });
  });

  it('tests whole values, with conditions and flags', () => {
    check({
      '[word="ow"]': '',
      '[word="that" & tag="WDT"] []': 'that hunt',
      '[word="that" & tag!="WDT"] []': 'that café',
      '[!(tag="NN" | tag="JJ") & word="o.*"]': 'owls',
      '"the"%c': 'The',
      "[word='CAFE' %cd]": 'café',
      '"."%l': '.',
      '[tag=="PRP$"]': 'Her',
      '"[[:upper:]].*"': 'The; Her',
    });
  });

  it('has a shorthand, in which only * and | are special', () => {
    check({
      'that/WDT hunt': 'that hunt',
      '*/JJ owl*/NN*': 'grey owls',
      './.': '.',
      '?/.': '?',
      'café ?/.': 'café ?',
      '(/-LRB- 1/2/CD )/-RRB-': '( 1/2 )',
      'Her/PRP$': 'Her',
      'that/WDT|IN': 'that; that',
      '(The/DT|Her/PRP$) []': 'The big; Her owl',
      'The */JJ+': 'The big grey',
    });
  });

  it('agrees with a regular expression over one letter for each token', () => {
    const query = (depth) =>
      depth === 0
        ? fc.constantFrom('a', 'b', '.')
        : fc.oneof(
            query(0),
            fc
              .tuple(query(depth - 1), fc.constantFrom('', '|'), query(depth - 1))
              .map((parts) => `(${parts.join('')})`),
            fc
              .tuple(query(depth - 1), fc.constantFrom('?', '*', '+', '{2}', '{0,2}', '{2,}'))
              .map(([a, b]) => `(${a}${b})`),
          );
    fc.assert(
      fc.property(
        query(3),
        fc.array(fc.constantFrom('a', 'b'), { minLength: 1, maxLength: 7 }),
        (regex: string, words) => {
          const whole = new RegExp(`^${regex}$`);
          const expected = words.flatMap((_, start) => {
            const last = words.findLastIndex((_, at) => at >= start && whole.test(words.slice(start, at + 1).join('')));
            return last < 0 ? [] : words.slice(start, last + 1).join(' ');
          });
          const hits = hitsOf(
            regex.replace(/[ab.]/g, '[word="$&"]'),
            words.map((word) => `${word}/X`).join(' '),
            't.pos',
          );
          assert.deepEqual(
            hits.map(({ match }) => match),
            expected,
          );
        },
      ),
      { numRuns: 400, seed: 7 },
    );
  });

  it('finds its place in every format', () => {
    const row = (id, word, lemma, tag) => [id, word, lemma, tag, 'NNS', '_', '_', '_', '_', '_'].join('\t');
    const conllu = `# text = old owls\n${row(1, 'old', 'old', 'ADJ')}\n${row(2, 'owls', 'owl', 'NOUN')}\n`;
    for (const [name, text, expected, splitting] of [
      ['t.pos', '\nthe/DT old/JJ owls/NNS\n', 'old/JJ owls/NNS'],
      ['t.pos', 'a/DT b/NN\nSee the old owls.\n', 'old owls'],
      ['t.vrt', '<s>\nthe\tDT\nold\tJJ\nowls\tNNS\n</s>\n', 'old\tJJ\nowls\tNNS'],
      ['t.mrg', '(S (JJ old) (-NONE- *)\n  (NNS owls))', '(JJ old) (-NONE- *)\n  (NNS owls)'],
      ['t.conllu', conllu, 'old\told\tADJ\tNNS\t_\t_\t_\t_\t_\n2\towls\towl\tNOUN'],
      ['t.txt', 'Hello.\nAn old cat sat. Two “old  owls”, too.\n', 'old  owls'],
      ['t.txt', '\nThe old\nowls sat.\n', 'old\nowls', { wrapped: true }],
    ] as const) {
      const places = hitsOf('"old" "owls"', text, name, splitting).map(({ range }) =>
        textInRange(text.split('\n'), range),
      );
      assert.deepEqual(places, [expected], name);
    }
    check({ '[lemma="owl" & xpos="NNS" & upos="NOUN"]': 'owls' }, conllu, 't.conllu');
    assert.throws(() => hitsOf('[lemma="owl"]', TAGGED, 't.pos'), /t\.pos: only CoNLL-U has the attribute “lemma”/);
    assert.throws(() => hitsOf('NP < PP', TAGGED, 't.pos'), /t\.pos: a tree pattern needs a treebank/);
  });

  it('is written for any words by tokenQuery', () => {
    const words = ['"', 'a.b', '\\', '(x|y)', '[$^]', '{2}', '-', '/', "'", '*'];
    const hits = hitsOf(words.map((word) => tokenQuery('word', word)).join(' '), `${words.join(' ')}\n`, 't.txt', {
      tokenized: true,
    });
    assert.deepEqual(
      hits.map(({ match }) => match),
      [words.join(' ')],
    );
  });

  it('sorts by the left context from the match outwards, whatever the case', () => {
    const hits = hitsOf('x', 'a/T Z/T x/T b/T\nz/T b/T x/T c/T\nb/T b/T x/T A/T\n', 't.pos');
    assert.deepEqual(
      [sortedHits(hits, 'left'), sortedHits(hits, 'right')],
      [
        [2, 1, 0],
        [2, 0, 1],
      ],
    );
  });

  it('points at a mistake, and names what is left out', () => {
    for (const [marked, reason] of Object.entries({
      '‸[tag="JJ"': /never closed/,
      '[tag=‸"JJ]': /never closed/,
      '[tag=‸JJ]': /quotation marks/,
      '[‸colour="red"]': /no attribute/,
      '[word=‸"("]': /not valid/,
      '[word=‸"a)(b"]': /not valid/,
      '[]‸{3,1}': /greater/,
      '([]{100})‸{100}': /more than 1,000/,
      '[]+‸+': /nothing before/,
      '"a"‸%x': /flags/,
      '"a" |‸': /a token/,
      'a:[] b:[] ‸:: a.word = b.word': /Global constraints/,
      '"a" ‸within <p/>': /“within” only/,
      '‸tag="JJ"': /square brackets/,
    }))
      checkMistake(readTokenQuery, marked, reason);
  });
});
