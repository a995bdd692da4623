import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { evaluateModel, score } from '../../../server/src/core/evaluation/evaluate';
import { sentencesOf, sourceOfText } from '../../../server/src/core/sources/source';
import { assertNear } from '../../support/assertions';
import { edit } from '../../support/editor';
import { file, ROOT, treellis } from '../../support/scratch';

const treesOf = (text) => [...sentencesOf(sourceOfText('gold.mrg', text, {}))];

/** Each pair is a gold tree and its parse, if there is one. */
const scored = (...pairs) =>
  score(
    'parse',
    treesOf(pairs.map(([gold]) => gold).join('\n')),
    pairs.map(([, parse]) => (parse ? treesOf(parse)[0] : {})),
  );
const countsOf = (gold, parse) => {
  const { matchedBrackets, goldBrackets, predictedBrackets } = scored([gold, parse]).figures;
  return [matchedBrackets, goldBrackets, predictedBrackets];
};
const tableOf = ({ tables }, name) => tables.find(({ caption }) => caption === name);

const RIGHT = '(S (NP (D the) (N owl)) (VP (V saw) (NP (N mice))) (. .))';
/** Its X crosses the gold's first NP and its VP. */
const WRONG = '(S (D the) (X (N owl) (N saw)) (NP (N mice) (, .)))';
const flat = (length) => `(S ${'(N owl) '.repeat(length)})`;

describe('the scores of trees', () => {
  it('sum brackets, exact matches, crossings and tags over the sentences', () => {
    const { figures } = scored([RIGHT, RIGHT], [RIGHT, WRONG]);
    assert.deepEqual([figures.matchedBrackets, figures.goldBrackets, figures.predictedBrackets], [6, 8, 7]);
    assertNear(figures.precision, 600 / 7);
    assert.deepEqual([figures.recall, figures.f1, figures.exactMatch, figures.tagAccuracy], [75, 80, 50, 87.5]);
    assert.deepEqual([figures.averageCrossing, figures.noCrossing, figures.twoOrFewerCrossing], [0.5, 50, 100]);
  });

  it('count a sentence without a parse against every share', () => {
    const { figures, summary } = scored([RIGHT, RIGHT], [RIGHT]);
    const { precision, recall, exactMatch, noCrossing, tagAccuracy } = figures;
    assert.deepEqual([precision, recall, exactMatch, noCrossing, tagAccuracy], [100, 50, 50, 50, 50]);
    assert.match(summary, /on 2 sentences, 1 without a parse$/);
  });

  it('take punctuation from the gold tags alone', () => {
    assert.deepEqual(countsOf('(S (NP (N a)) (, ,) (VP (V b)))', '(S (NP (N a) (N ,)) (VP (V b)))'), [3, 3, 3]);
    assert.deepEqual(countsOf('(S (NP (N a)) (N ,) (VP (V b)))', '(S (NP (N a) (, ,)) (VP (V b)))'), [2, 3, 3]);
  });

  it('find no crossing in an overlap of punctuation', () => {
    const { figures } = scored(['(S (A (N a) (, ,)) (N b))', '(S (N a) (B (, ,) (N b)))']);
    assert.equal(figures.averageCrossing, 0);
  });

  it('want a repeated bracket twice, and no trace', () => {
    assert.deepEqual(countsOf('(S (NP (NP (N a))) (V b))', '(S (NP (N a)) (V b))'), [2, 3, 2]);
    assert.deepEqual(countsOf('(S (NP-1 (-NONE- *)) (VP (V b)))', '(S (VP (V b)))'), [2, 2, 2]);
  });

  it('give a second figure where punctuation has other tags', () => {
    const { figures, notes } = scored(['(S (NP (N a)) (V b) (PUNCT !))', '(TOP (S (NP (N a)) (V b)) (PUNCT !))']);
    assert.deepEqual([figures.f1, figures.f1WithoutPunctuation], [50, 100]);
    assert.match(notes[0], /tagged PUNCT, F1 is 100\.00/);
    assert.equal(scored([RIGHT, WRONG]).notes, undefined);
  });

  it('are broken down by label, with the phrases behind each count', () => {
    const { rows, links } = tableOf(scored([RIGHT, WRONG]), 'By label');
    assert.deepEqual(rows.slice(1), [
      ['S', 1, 0, 0, 100, 100, 100],
      ['VP', 1, 1, 0, null, 0, 0],
      ['X', 0, 0, 1, 0, null, 0],
    ]);
    assert.deepEqual(
      links.map(({ row, column, view }) => [row, column, view.title, ...view.tables[0].rows[0]]),
      [
        [0, 2, 'Missed NP', 'gold.mrg:1', 'the owl'],
        [2, 2, 'Missed VP', 'gold.mrg:1', 'saw mice'],
        [3, 3, 'Extra X', 'gold.mrg:1', 'owl saw'],
      ],
    );
  });

  it('are broken down by length', () => {
    const evaluation = scored([flat(10), flat(10)], [flat(11)], [flat(40), flat(40)], [flat(41)], [flat(70)]);
    assert.deepEqual(
      evaluation.breakdowns.byLength.map(({ words, sentences, f1 }) => [words, sentences, f1]),
      [
        ['1–10', 1, 100],
        ['11–20', 1, 0],
        ['31–40', 1, 100],
        ['41+', 2, 0],
      ],
    );
    assert.equal(evaluation.figures.f1UpTo40, 80);
  });

  it('list the sentences with the most wrong brackets first', () => {
    const { rows, links } = tableOf(scored([RIGHT, RIGHT], [RIGHT, WRONG], [RIGHT]), 'Worst sentences');
    assert.deepEqual(
      rows.map((row, at) => [...row.slice(0, 4), links[at].view.kind]),
      [
        ['gold.mrg:3', 5, 4, 0, 'tree'],
        ['gold.mrg:2', 5, 2, 1, 'comparison'],
      ],
    );
  });

  it('come from a model’s batch parser where it has one, which sees no gold tag', () => {
    const gold = treesOf(RIGHT);
    const batch = (sentences) => {
      assert.deepEqual(sentences, [{ words: gold[0].words }]);
      return [{ tree: gold[0].tree }];
    };
    assert.equal(evaluateModel({ verb: 'parse', decodeAll: batch }, gold, {}, { report() {} }).figures.f1, 100);
  });

  it('are printed as tables, and as JSON', () => {
    const args = ['eval', '--predicted', file('out.mrg', WRONG), file('gold.mrg', RIGHT)];
    assert.match(treellis(args).stdout, /^F1 57\.14 .*Tag accuracy, % +75\.00.*Worst sentences.*By label.*By length/s);
    const [{ byLabel, worst }] = treellis([...args, '--json']).rows();
    assert.deepEqual(byLabel[2], { label: 'VP', gold: 1, missed: 1, extra: 0, precision: null, recall: 0, f1: 0 });
    assert.deepEqual([worst[0].missed, worst[0].extra, worst[0].excerpt], [2, 1, 'the owl saw mice .']);
  });
});

describe('the report on a treebank', () => {
  const english = readFileSync(join(ROOT, 'examples/english.mrg'), 'utf8');

  it('says what was held out, and links each bad sentence to its text and to just its wrong brackets', async () => {
    const editor = edit('english.mrg', english);
    const report = await editor.request('report', { verb: 'parse', report: { kind: 'held-out', of: 'grammar' } });
    assert.match(report.paragraphs[1], /every tenth sentence was held out/);
    const { rows, links } = tableOf(report, 'Worst sentences');
    assert.equal(links.length, 20);
    for (const { row, place, view } of links) {
      const [where, , missed, extra] = rows[row];
      const { shared, written, parsed } = view.brackets;
      assert.deepEqual([written - shared, parsed - shared], [missed, extra]);
      assert.deepEqual([place.uri, `english.mrg:${place.range.start.line + 1}`], [editor.uri, where]);
      assert.deepEqual(
        treesOf(editor.textIn(place.range))[0].words,
        view.parsed.filter(({ kind }) => kind === 'word').map(({ label }) => label),
      );
    }
  });

  it('warns when it is scored on itself, and links into a file that is not open', async () => {
    const editor = edit('train.mrg', RIGHT, { files: { 'dev.mrg': `${RIGHT}\n${WRONG}` } });
    const on = (uri) => editor.request('report', { verb: 'parse', report: { kind: 'evaluation', gold: { uri } } });
    assert.match((await on(editor.uri)).paragraphs.join(), /these very sentences/);
    const report = await on(editor.uriOf('dev.mrg'));
    assert.doesNotMatch(report.paragraphs.join(), /these very sentences/);
    const { uri, range } = tableOf(report, 'Worst sentences').links[0].place;
    assert.deepEqual([uri, range.start.line], [editor.uriOf('dev.mrg'), 1]);
  });
});
