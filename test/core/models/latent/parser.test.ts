import assert from 'node:assert/strict';
import { trainModel } from '../../../../server/src/core/models/train';
import { sourceOfText } from '../../../../server/src/core/sources/source';
import { complete } from '../../../../server/src/core/util/steps';
import { assertNear } from '../../../support/assertions';
import { decode, modelOf, QUIET, RUN, TWO_TREES } from '../../../support/texts';
import { treebankText } from './treebank';

const TREES = treebankText(200);
const OF = 'the heron sees the nest of reeds';
const AT = 'the heron sees the nest at dusk';

function train(text, options = {}, monitor = QUIET) {
  return complete(trainModel('parser', [sourceOfText('t.mrg', text)], options, monitor));
}

describe('a latent parser', () => {
  let model;
  before(() => (model = train(TREES, { seed: 2 })));
  const parsed = (sentence, given) => model.decode({ words: sentence.split(' '), ...given }, RUN);

  it('learns an attachment that a Markovised grammar over the tags cannot be sure of', () => {
    assert.equal(
      decode(model, OF).tree,
      '(ROOT (S (NP (D the) (N heron)) (VP (V sees) (NP (NP (D the) (N nest)) (PP (P of) (NP (N reeds)))))))',
    );
    assert.equal(
      decode(model, AT).tree,
      '(ROOT (S (NP (D the) (N heron)) (VP (V sees) (NP (D the) (N nest)) (PP (P at) (NP (N dusk))))))',
    );
    const plain = modelOf('t.mrg', TREES, 'parse', { vertical: 1 });
    assert.equal(decode(plain, OF).tree.replace('(P of) (NP (N reeds', '(P at) (NP (N dusk'), decode(plain, AT).tree);
  });

  it('guesses a new word, and names it', () => {
    const { tree, unknown } = decode(model, 'the otter sees fish');
    assert.match(tree, /\(N otter\)/);
    assert.deepEqual(unknown, ['otter']);
  });

  it('keeps given brackets and tags, with their own labels', () => {
    const { output, problem } = parsed(AT, {
      brackets: [{ start: 3, end: 7, label: 'NP-OBJ' }],
      tags: AT.split(' ').map((word) => (word === 'dusk' ? 'TIME' : null)),
    });
    assert.match(output, /\(NP-OBJ \(NP \(D the\) \(N nest\)\) \(PP \(P at\) \(NP \(TIME dusk\)\)\)\)/);
    assert.equal(problem, undefined);
    assert.match(parsed(AT, { brackets: [{ start: 3, end: 7 }] }).output, /\(NP \(NP \(D the\) \(N nest\)\) \(PP/);
    assert.match(parsed(AT, { brackets: [{ start: 3, end: 7, label: 'ZP' }] }).problem, /no phrase “ZP”/);
  });

  it('gives a tree even where no rule joins the words or fits the brackets', () => {
    assert.match(parsed('the the the').output, /^\(ROOT .*the.*the.*the/);
    assert.match(
      parsed(AT, { brackets: [{ start: 1, end: 3, label: 'NP' }] }).output,
      /\(NP \(N heron\) \(\w sees\)\)/,
    );
    assert.match(model.explain({ words: ['the', 'the', 'the'] }, RUN).note, /side by side/);
  });

  it('names the limit on a sentence’s length', () => {
    const [{ output, problem }] = model.decodeAll([{ words: AT.split(' ') }], { maxWords: 5 });
    assert.equal(output, null);
    assert.match(problem, /7 words, past the parser’s limit of 5/);
  });

  it('parses a sentence whose probability is below any float', () => {
    const long = train(
      `${TREES}(ROOT (S (NP (NP (N fish)) (PP (P of) (NP (NP (N fish)) (PP (P of) (NP (N fish)))))) (VP (V sees) (NP (N fish)))))`,
    );
    const { tree, log10, note } = decode(long, `${OF}${' of the grey heron'.repeat(30)}`);
    assert.equal(tree.match(/\(PP/g).length, 31);
    assert.ok(log10 < -45 && note === undefined, `${log10} ${note}`);
  });

  it('shows a chart in the treebank’s labels, whose arithmetic holds', () => {
    const view = model.explain({ words: AT.split(' ') }, RUN);
    const entries = view.cells.flatMap(({ entries: own }) => own);
    assert.deepEqual(
      [...new Set(entries.map(({ symbol }) => symbol))].filter((symbol) => !TREES.includes(`(${symbol} `)),
      [],
    );
    assert.equal(
      entries.filter(({ inBestParse }) => inBestParse).length,
      view.tree.filter(({ kind }) => kind === 'phrase').length,
    );
    for (const { best, rule, inside, outside, posterior } of entries) {
      assertNear(
        best,
        rule.children.reduce((sum, child) => sum + child.best, rule.log10),
      );
      assert.ok(inside < 1e-6 && outside < 1e-6);
      assertNear(10 ** (inside + outside - view.totalLog10), posterior);
    }
    const verb = entries.find(({ symbol, inBestParse }) => symbol === 'VP' && inBestParse);
    assert.deepEqual(
      verb.rule.children.map(({ label }) => label),
      ['V', 'NP', 'PP'],
    );
    assert.equal(view.log10, decode(model, AT).log10);
  });

  it('gives each next-best parse its own rules', () => {
    const { rivals } = model.explain({ words: AT.split(' ') }, RUN);
    assert.ok(rivals.length > 0);
    for (const { tree, entries } of rivals) {
      const written = tree.flatMap(({ kind, label }, node) =>
        kind === 'phrase' ? [[label, ...tree.filter(({ parent }) => parent === node).map((child) => child.label)]] : [],
      );
      assert.deepEqual(
        entries.map(({ symbol, rule }) => [symbol, ...rule.children.map(({ label }) => label)]),
        written,
      );
      assertNear(
        entries[0].best,
        entries.reduce((sum, { rule }) => sum + rule.log10, 0),
      );
    }
  });
});

describe('training a latent parser', () => {
  function watched(options) {
    const seen = { points: [], warnings: [] };
    const monitor = {
      report: ({ curve }) => (seen.points = curve?.points ?? seen.points),
      warn: (message) => seen.warnings.push(message),
    };
    return { model: train(TREES, options(seen), monitor), ...seen };
  }

  it('scores held-out trees after each cycle, and after each further grammar', () => {
    const { model, points } = watched(() => ({ cycles: 2, grammars: 2 }));
    assert.deepEqual(
      points.map(({ x }) => x),
      [1, 2, 4],
    );
    assert.ok(points[2].y > 95);
    assert.match(model.summary, /^Product of 2 latent grammars: 2 cycles/);
  });

  it('keeps the last finished cycle when it is stopped', () => {
    const { model, warnings } = watched((seen) => ({ cycles: 4, isStopped: () => seen.points.length === 2 }));
    assert.deepEqual(warnings, ['Stopped after 2 of 4 cycles.']);
    assert.deepEqual(model.saved(), train(TREES, { cycles: 2 }).saved());
    assert.throws(() => train(TREES, { isStopped: () => true }), /before its first cycle/);
  });

  it('learns from the held-out trees too', () => {
    const lines = treebankText(20).split('\n');
    const rare = '(ROOT (FRAG (X hush) (X now)))';
    assert.equal(decode(train(lines.with(9, rare).join('\n')), 'hush now').tree, rare);
  });

  it('depends on its seed alone', () => {
    const saved = (seed) => train(TREES, { cycles: 1, seed }).saved().data;
    assert.deepEqual(saved(3), saved(3));
    assert.notDeepEqual(saved(3), saved(4));
  });

  for (const [name, text, sentence, tree] of [
    ['two trees', TWO_TREES, 'cranes wade', '(S (NP (N cranes)) (VP (V wade)))'],
    ['one word', '(N hush)\n', 'hush', '(N hush)'],
    ['words without tags', '(S (NP the heron) waits)\n', 'the heron waits', '(S (NP the heron) waits)'],
    [
      'function tags and traces',
      '( (S (NP-SBJ (-NONE- *)) (VP (V go) (NP-DIR (N home)))))\n',
      'go home',
      '(ROOT (S (VP (V go) (NP (N home)))))',
    ],
    [
      'a label that is a tag too',
      '(S (A (A very) (A grey)) (N heron))\n',
      'very grey heron',
      '(S (A (A very) (A grey)) (N heron))',
    ],
  ])
    it(`takes ${name}`, () => assert.equal(decode(train(text), sentence).tree, tree));

  it('refuses options that are not its own', () => {
    assert.throws(() => train(TREES, { vertical: 2 }), /no option “vertical”/);
    assert.throws(() => train(TREES, { keepTraces: true }), /cannot keep traces/);
  });
});
