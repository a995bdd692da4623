import assert from 'node:assert/strict';
import { toTreeData } from '../../../../server/src/core/corpus/tree';
import { writeTree } from '../../../../server/src/core/formats/trees/write-trees';
import { Binariser } from '../../../../server/src/core/models/latent/binarise';
import { Em } from '../../../../server/src/core/models/latent/em';
import { LatentGrammar } from '../../../../server/src/core/models/latent/grammar';
import { Space } from '../../../../server/src/core/models/latent/kernels';
import { stateTotals } from '../../../../server/src/core/models/latent/layout';
import { LatentLexicon } from '../../../../server/src/core/models/latent/lexicon';
import { LatentModel } from '../../../../server/src/core/models/latent/model';
import { pack, unpack } from '../../../../server/src/core/models/latent/packed';
import { parserTables } from '../../../../server/src/core/models/latent/parser-tables';
import { emTask } from '../../../../server/src/core/models/latent/pool-tasks';
import { NONE, START } from '../../../../server/src/core/models/latent/skeleton';
import { project, splitCounts, splitStates } from '../../../../server/src/core/models/latent/split-merge';
import { baseCounts, entryCountsOf, SplitMergeTrainer } from '../../../../server/src/core/models/latent/train';
import { seededRandom } from '../../../../server/src/core/util/random';
import { complete } from '../../../../server/src/core/util/steps';
import { assertNear } from '../../../support/assertions';
import { RUN } from '../../../support/texts';
import { treebankText, treesIn } from './treebank';

const ONE_THREAD = {
  size: 1,
  prepare(tables) {
    const perform = emTask(tables, 0);
    return (chunks) => chunks.map((chunk) => perform(chunk));
  },
};

const SENTENCES = [
  'fish fish fish',
  'the heron sees the nest of reeds at dusk',
  'guards fish at the pond of the otter',
];
const sum = (values) => values.reduce((a, b) => a + b, 0);

describe('a latent grammar', () => {
  let set, skeleton, counts, grammar, lexicon, model;

  before(() => {
    const binariser = new Binariser();
    for (const tree of treesIn(treebankText(40))) binariser.add(tree);
    const { trees } = ({ skeleton } = binariser.finish());
    const entryCounts = entryCountsOf({ skeleton, trees, treeCount: 40 });
    lexicon = new LatentLexicon(skeleton, entryCounts);
    set = { skeleton, trees, treeCount: 40, families: lexicon.kin.families };
    counts = baseCounts(set);
    while (counts.cycles < 3) counts = complete(new SplitMergeTrainer(ONE_THREAD).cycle(set, counts, 1, () => {}));
    const grammars = [pack(skeleton, counts)];
    const { voters, memory } = parserTables(skeleton, grammars);
    grammar = new LatentGrammar(skeleton, set.families, voters[0], new Space(memory));
    model = new LatentModel({ skeleton, entryCounts, grammars });
  });

  function weight(rule, a, b, c) {
    const { sizes, widths, lefts, rights, blockAt } = grammar.layout;
    return grammar.space.floats[
      grammar.rules + blockAt[rule] + (a * sizes[lefts[rule]] + b) * widths[rights[rule]] + c
    ];
  }

  /** Every tree of a symbol over some words, with its probability under each state, in plain doubles. */
  function enumerate(words, symbol, start, end, mayBeUnary = true) {
    const { role, label } = skeleton.symbols[symbol];
    const size = grammar.layout.sizes[symbol];
    if (role === 'tag') {
      const reading = end === start + 1 && lexicon.readings(words[start], start, null).get(symbol);
      if (!reading) return [];
      const at = grammar.space.take(size);
      grammar.emit(symbol, reading, at);
      return [{ text: `(${label} ${words[start]})`, inside: [...grammar.space.floats.subarray(at, at + size)] }];
    }
    return skeleton.rules.flatMap(({ parent, left, right, via }, rule) => {
      if (parent !== symbol || (left === NONE && !mayBeUnary)) return [];
      const splits = Array.from({ length: end - start - 1 }, (_, at) => start + 1 + at);
      const pairs =
        left === NONE
          ? enumerate(words, right, start, end, false).map((only) => [{ text: '', inside: [1] }, only])
          : splits.flatMap((split) => {
              const firsts = enumerate(words, left, start, split);
              const seconds = firsts.length > 0 ? enumerate(words, right, split, end) : [];
              return firsts.flatMap((first) => seconds.map((second) => [first, second]));
            });
      return pairs.map(([first, second]) => ({
        text: [...(role === 'phrase' ? [label] : []), ...via].reduceRight(
          (below, above) => `(${above} ${below})`,
          `${first.text} ${second.text}`.trim(),
        ),
        inside: Array.from({ length: size }, (_, a) =>
          sum(first.inside.flatMap((x, b) => second.inside.map((y, c) => weight(rule, a, b, c) * x * y))),
        ),
      }));
    });
  }

  it('has rules that sum to 1 for each state', () => {
    const totals = stateTotals(grammar.layout, {
      rules: grammar.space.floats.subarray(grammar.rules),
      words: new Float32Array(counts.words.length),
    });
    skeleton.symbols.forEach(({ role }, symbol) => {
      if (role === 'none' || role === 'tag') return;
      counts.lineages[symbol].forEach((_, state) =>
        assertNear(totals[grammar.layout.stateAt[symbol] + state], 1, 1e-5),
      );
    });
  });

  it('has the treebank’s own counts, once its states are joined, even after packing', () => {
    const plain = baseCounts(set);
    for (const [own, tolerance] of [
      [counts, 1e-4],
      [unpack(skeleton, pack(skeleton, counts)), 3e-3],
    ]) {
      const joined = project(skeleton, own, 0);
      for (const part of ['rules', 'words'])
        plain[part].forEach((count, at) => assertNear(joined[part][at], count, count * tolerance));
    }
  });

  it('gains likelihood from EM after a split', () => {
    const em = new Em(set, splitStates(baseCounts(set)), new Space(), ONE_THREAD);
    splitCounts(skeleton, baseCounts(set), em.view(), seededRandom(1));
    const likelihoods = Array.from({ length: 30 }, () => em.iterate(0.01));
    assert.ok(likelihoods.at(-1) > likelihoods[0] + 5, likelihoods.join());
  });

  for (const sentence of SENTENCES) {
    it(`agrees with enumeration on “${sentence}”`, () => {
      const words = sentence.split(' ');
      const all = new Map(enumerate(words, START, 0, words.length).map(({ text, inside }) => [text, inside[0]]));
      const total = sum([...all.values()]);
      const decoded = model.decode({ words }, { ...RUN, best: 1000, posteriors: true });
      const { totalLog10, posteriors } = decoded.details();
      assertNear(totalLog10, Math.log10(total), 1e-3);

      const listed = decoded.ranked.map(({ output }) => output);
      assert.equal(new Set(listed).size, listed.length);
      assert.equal(listed[0], writeTree(decoded.tree));
      for (const { output, log10 } of decoded.ranked) assertNear(log10, Math.log10(all.get(output)), 1e-5);
      for (const [text, probability] of all) assert.ok(probability < total * 1e-2 || listed.includes(text), text);

      for (const { label, start, end, probability } of posteriors) {
        const has = (text) =>
          toTreeData(treesIn(text)[0]).some(
            (node) => node.kind === 'phrase' && node.label === label && node.start === start && node.end === end,
          );
        assertNear(probability, sum([...all].flatMap(([text, own]) => (has(text) ? own : []))) / total, 2e-3);
      }
    });
  }
});
