import assert from 'node:assert/strict';
import fc from 'fast-check';
import { writeTree } from '../../../server/src/core/formats/trees/write-trees';
import { isChomskyNormalForm } from '../../../server/src/core/grammar/grammar';
import { inside, outside, sentenceTotal } from '../../../server/src/core/grammar/inside-outside';
import { rankedParses } from '../../../server/src/core/grammar/k-best';
import { chomskyNormalForm } from '../../../server/src/core/grammar/normal-form';
import { RuleParser } from '../../../server/src/core/grammar/parser';
import { constituentPosteriors } from '../../../server/src/core/grammar/posteriors';
import { insideOutsideStep, withWeights } from '../../../server/src/core/grammar/reestimate';
import { samples } from '../../../server/src/core/reports/samples';
import { complete } from '../../../server/src/core/util/steps';
import { assertNear, assertProbability } from '../../support/assertions';
import { codesOf } from '../../support/problems';
import { file, treellis } from '../../support/scratch';
import { enumerate, grammars, sentence, WORDS } from '../../support/small-grammars';
import { AMBIGUOUS, CRANES, modelOf, RUN } from '../../support/texts';

const chartOf = (grammar, words) => new RuleParser(grammar).chart(words).chart;
const totalOf = (grammar, words) => sentenceTotal(chartOf(grammar, words), inside(chartOf(grammar, words)));
const sum = (trees) => trees.reduce((total, { probability }) => total + probability, 0);

function firstParses(grammar, words, count) {
  const parses = [];
  for (const { tree, logProbability } of rankedParses(chartOf(grammar, words)))
    if (parses.push({ text: writeTree(tree), probability: Math.exp(logProbability) }) === count) break;
  return parses;
}

describe('any grammar', () => {
  it('ranks its parses and weighs its constituents as enumeration does', () => {
    fc.assert(
      fc.property(grammars(true), sentence, (grammar, words) => {
        const trees = enumerate(grammar, words).sort((a, b) => b.probability - a.probability);
        const ranked = firstParses(grammar, words, Infinity);
        assert.deepEqual(ranked.map(({ text }) => text).sort(), trees.map(({ text }) => text).sort());
        ranked.forEach(({ probability }, rank) => assertNear(probability / trees[rank].probability, 1));

        const chart = chartOf(grammar, words);
        const insides = inside(chart);
        const posteriors = constituentPosteriors(
          chart,
          { insides, outsides: outside(chart, insides), total: sentenceTotal(chart, insides) },
          1e-12,
        );
        assert.equal(posteriors.length, new Set(trees.flatMap(({ spans }) => spans)).size);
        for (const { label, start, end, probability } of posteriors)
          assertNear(
            probability,
            sum(trees.filter(({ spans }) => spans.includes(`${label} ${start} ${end}`))) / sum(trees),
          );
      }),
      { seed: 2, numRuns: 300 },
    );
  });

  it('ranks parses through cycles and empty rules: distinct, in order, and within the total', () => {
    fc.assert(
      fc.property(grammars(false), sentence, (grammar, words) => {
        const ranked = firstParses(grammar, words, 40);
        assert.equal(new Set(ranked.map(({ text }) => text)).size, ranked.length);
        ranked.slice(1).forEach(({ probability }, at) => assert.ok(probability <= ranked[at].probability * (1 + 1e-9)));
        const total = Math.exp(totalOf(grammar, words));
        assert.ok(ranked.length < 40 ? Math.abs(sum(ranked) - total) < 1e-12 : sum(ranked) <= total * (1 + 1e-9));
      }),
      { seed: 3, numRuns: 300 },
    );
  });

  it('keeps every sentence’s probability in its normal form', () => {
    fc.assert(
      fc.property(grammars(false), fc.array(fc.constantFrom(...WORDS), { maxLength: 4 }), (grammar, words) => {
        const normal = chomskyNormalForm(grammar).grammar;
        assert.ok(isChomskyNormalForm(normal));
        assertNear(Math.exp(totalOf(normal, words)), Math.exp(totalOf(grammar, words)));
      }),
      { seed: 4, numRuns: 400 },
    );
  });

  it('is re-estimated by its expected counts, which never lowers the likelihood', () => {
    fc.assert(
      fc.property(grammars(false), fc.array(sentence, { minLength: 1, maxLength: 3 }), (grammar, sentences) => {
        const estimates = [];
        while (estimates.length < 5)
          estimates.push(complete(insideOutsideStep(estimates.at(-1)?.next ?? grammar, sentences)));
        estimates
          .slice(1)
          .forEach(({ logLikelihood }, at) => assert.ok(logLikelihood >= estimates[at].logLikelihood - 1e-9));

        // A rule's expected count is the derivative of the log likelihood by its own logarithm.
        const parsed = sentences.filter((_, index) => !estimates[0].impossible.includes(index));
        const nudged = (index, by) => {
          const rules = grammar.rules.map((rule, at) =>
            at === index ? { ...rule, probability: rule.probability * Math.exp(by) } : rule,
          );
          return parsed.reduce((total, words) => total + totalOf({ ...grammar, rules }, words), 0);
        };
        const counts = grammar.rules.map((_, index) => (nudged(index, 1e-5) - nudged(index, -1e-5)) / 2e-5);
        const expected = withWeights(
          grammar,
          counts.map((count) => (count < 1e-9 ? 0 : count)),
        );
        expected.rules.forEach(({ probability }, at) =>
          assertNear(estimates[0].next.rules[at].probability, probability, 1e-5),
        );
      }),
      { seed: 5, numRuns: 120 },
    );
  });

  it('samples as it scores, and ends where it is not tight', () => {
    const model = modelOf('g.pcfg', "S -> S S [0.2] | 'a' [0.5] | 'b' 'c' [0.3]");
    const drawn = [...samples(model, { count: 20_000, seed: 1 })].map(({ words }) => words.join(' '));
    for (const text of ['a', 'b c', 'a a'])
      assertNear(
        drawn.filter((own) => own === text).length / drawn.length,
        10 ** model.score({ words: text.split(' ') }, RUN).log10,
        0.01,
      );
    const cuts = (text) =>
      [...samples(modelOf('g.pcfg', text), { count: 20, seed: 1, length: 30 })].filter(({ isCut }) => isCut).length;
    assert.deepEqual([cuts("S -> S S [0.6] | 'ha' [0.4]"), cuts("S -> S S 'a' [1]")], [0, 20]);
  });

  it('shows rival parses with their differences, and posteriors on the tree', () => {
    const { tree, rivals } = modelOf('g.pcfg', CRANES).explain({ words: AMBIGUOUS.split(' ') }, RUN);
    const uncertain = (nodes) =>
      nodes
        .filter(({ posterior }) => posterior < 0.99)
        .map(({ label, posterior, differs }) => [label, Math.round(3 * posterior), differs]);
    assert.deepEqual(
      [uncertain(tree), rivals.map((rival) => uncertain(rival.tree))],
      [[['VP', 2, undefined]], [[['NP', 1, 'bracket']]]],
    );
  });
});

describe('a grammar on the command line', () => {
  const grammar = file('g.pcfg', CRANES);

  it('lists its best parses and posteriors', () => {
    const [{ best, posteriors }] = treellis(['parse', '-m', grammar, '--best', '5', '--posteriors'], AMBIGUOUS).rows();
    assert.equal(best.length, 2);
    assertProbability(best[1].log10, 0.00216);
    assertNear(
      posteriors.find(({ label, start, end }) => label === 'NP' && start === 2 && end === 5).probability,
      1 / 3,
    );
  });

  it('is re-estimated in its own layout, without the sentences that do not parse', () => {
    const better = file('better.pcfg');
    const { stdout } = treellis([
      'reestimate',
      '-m',
      grammar,
      file('t.txt', `${AMBIGUOUS}\nchase\n`),
      '--iterations',
      '1',
      '-o',
      better,
    ]);
    assert.match(stdout, /1 step of inside-outside on 1 sentence.*\n.*such as “chase”/);
    assert.match(
      treellis(['format', better]).stdout,
      /^# Who wears the boots\?\n.*\nVP -> V NP \[0.6\] \| VP PP \[0.4\]\nNP -> NP PP \[0.1\] \|/,
    );
  });

  it('has a normal form that passes the checks', () => {
    const source = file(
      'g.pcfg',
      "S -> A [0.4] | D 'no' [0.6]\nA -> 'yes' 'yes' 'yes' [0.5] | S [0.5]\nD -> 'oh' [0.25] | [0.75]\nU -> 'u' [1]\n",
    );
    const { stdout } = treellis(['convert', source, '--to', 'cnf']);
    assert.deepEqual(codesOf('n.pcfg', stdout), []);
    assertProbability(modelOf('n.pcfg', stdout).score({ words: ['no'] }, RUN).log10, 0.5625);
    assert.match(
      treellis(['convert', file('g.pcfg', "S -> S S [0.6] | 'a' [0.4]"), '--to', 'cnf']).stderr,
      /sum to 0.6666667/,
    );
  });
});
