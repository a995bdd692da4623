import assert from 'node:assert/strict';
import fc from 'fast-check';
import { bracketsOf, toTreeData } from '../../../server/src/core/corpus/tree';
import { writeTree } from '../../../server/src/core/formats/trees/write-trees';
import { countParses } from '../../../server/src/core/grammar/count-parses';
import { inside, outside, sentenceTotal } from '../../../server/src/core/grammar/inside-outside';
import { rankedParses } from '../../../server/src/core/grammar/k-best';
import { RuleParser } from '../../../server/src/core/grammar/parser';
import { constituentPosteriors } from '../../../server/src/core/grammar/posteriors';
import { insideOutsideStep, withWeights } from '../../../server/src/core/grammar/reestimate';
import { complete } from '../../../server/src/core/util/steps';
import { assertNear } from '../../support/assertions';
import { enumerate, grammars, sentence, SYMBOLS } from '../../support/small-grammars';
import { AMBIGUOUS, CRANES, modelOf, RUN } from '../../support/texts';

const crosses = (a, b) => a.start < b.start && b.start < a.end && a.end < b.end;

/** A sentence with one to three brackets, of which no two cross. */
function bracketed(sentences, labels) {
  return sentences.chain((words) => {
    const position = fc.nat(words.length - 1);
    const bracket = fc
      .tuple(position, position, fc.constantFrom(undefined, ...labels))
      .map(([a, b, label]) => ({ start: Math.min(a, b), end: Math.max(a, b) + 1, label }));
    return fc
      .array(bracket, { minLength: 1, maxLength: 3 })
      .filter((all) => all.every((a) => all.every((b) => !crosses(a, b))))
      .map((brackets) => ({ words, brackets }));
  });
}

/** Each bracket takes a node of its own, below those of earlier brackets over the same words. `nodes` are outer first. */
function hasBrackets(nodes, brackets) {
  const taken = new Map();
  return brackets.every(({ start, end, label }) => {
    const last = taken.get(`${start} ${end}`) ?? -1;
    const found = nodes.findIndex(
      (node, at) => at > last && node.start === start && node.end === end && (label ?? node.label) === node.label,
    );
    taken.set(`${start} ${end}`, found);
    return found >= 0;
  });
}

const nodesOf = ({ spans }) =>
  spans.map((span) => span.split(' ')).map(([label, start, end]) => ({ label, start: +start, end: +end }));
const chartOf = (grammar, { words, brackets }) =>
  new RuleParser(grammar).chart(words, undefined, undefined, brackets).chart;
const sum = (trees) => trees.reduce((total, { probability }) => total + probability, 0);

function totalOf(grammar, given) {
  const chart = chartOf(grammar, given);
  return sentenceTotal(chart, inside(chart));
}

function firstParses(chart, count) {
  const parses = [];
  for (const { tree, logProbability } of rankedParses(chart))
    if (parses.push({ tree, text: writeTree(tree), probability: Math.exp(logProbability) }) === count) break;
  return parses;
}

describe('a written grammar with given brackets', () => {
  const given = bracketed(sentence, SYMBOLS);

  it('ranks, counts, sums and weighs exactly the enumerated trees that have them', () => {
    let narrowed = 0;
    fc.assert(
      fc.property(grammars(true), given, (grammar, input) => {
        const all = enumerate(grammar, input.words).sort((a, b) => b.probability - a.probability);
        const trees = all.filter((tree) => hasBrackets(nodesOf(tree), input.brackets));
        if (trees.length > 0 && trees.length < all.length) narrowed++;
        const chart = chartOf(grammar, input);
        const ranked = firstParses(chart, Infinity);
        assert.deepEqual(ranked.map(({ text }) => text).sort(), trees.map(({ text }) => text).sort());
        ranked.forEach(({ probability }, rank) => assertNear(probability / trees[rank].probability, 1));
        assert.equal(countParses(chart), String(trees.length));
        if (trees.length === 0) return;

        const insides = inside(chart);
        const total = sentenceTotal(chart, insides);
        assertNear(Math.exp(total) / sum(trees), 1);
        const posteriors = constituentPosteriors(chart, { insides, outsides: outside(chart, insides), total }, 1e-12);
        assert.equal(posteriors.length, new Set(trees.flatMap(({ spans }) => spans)).size);
        for (const { label, start, end, probability } of posteriors) {
          const holders = trees.filter(({ spans }) => spans.includes(`${label} ${start} ${end}`));
          assertNear(probability, sum(holders) / sum(trees));
        }
      }),
      { seed: 6, numRuns: 4000 },
    );
    assert.ok(narrowed > 40, `Brackets chose among trees in only ${narrowed} cases`);
  });

  it('loses no likely tree and admits no other, through cycles and empty rules', () => {
    fc.assert(
      fc.property(grammars(false), given, (grammar, input) => {
        const fits = ({ tree }) =>
          hasBrackets(
            toTreeData(tree).filter(({ kind }) => kind === 'phrase'),
            input.brackets,
          );
        const wanted = firstParses(chartOf(grammar, { words: input.words, brackets: [] }), 40).filter(fits);
        const ranked = firstParses(chartOf(grammar, input), 40);
        assert.ok(ranked.every(fits));
        assert.equal(new Set(ranked.map(({ text }) => text)).size, ranked.length);
        wanted.forEach(({ probability }, rank) => assertNear(ranked[rank].probability / probability, 1));
        assert.ok(sum(ranked) <= Math.exp(totalOf(grammar, input)) * (1 + 1e-9));
      }),
      { seed: 7, numRuns: 500 },
    );
  });

  it('is re-estimated by the expected counts of those trees, which never lowers their likelihood', () => {
    fc.assert(
      fc.property(grammars(false), fc.array(given, { minLength: 2, maxLength: 4 }), (grammar, inputs) => {
        const [sentences, brackets] = [inputs.map(({ words }) => words), inputs.map((input) => input.brackets)];
        const estimates = [complete(insideOutsideStep(grammar, sentences, brackets))];
        while (estimates.length < 4) {
          const { next, logLikelihood } = estimates.at(-1);
          estimates.push(complete(insideOutsideStep(next, sentences, brackets)));
          assert.ok(estimates.at(-1).logLikelihood >= logLikelihood - 1e-9);
        }

        // A rule's expected count is the derivative of the log likelihood by its own logarithm.
        const parsed = inputs.filter((_, index) => !estimates[0].impossible.includes(index));
        const nudged = (index, by) => {
          const rule = grammar.rules[index];
          const rules = grammar.rules.with(index, { ...rule, probability: rule.probability * Math.exp(by) });
          return parsed.reduce((total, input) => total + totalOf({ ...grammar, rules }, input), 0);
        };
        const counts = grammar.rules.map((_, index) => (nudged(index, 1e-5) - nudged(index, -1e-5)) / 2e-5);
        withWeights(
          grammar,
          counts.map((count) => (count < 1e-9 ? 0 : count)),
        ).rules.forEach(({ probability }, at) =>
          assertNear(estimates[0].next.rules[at].probability, probability, 1e-5),
        );
      }),
      { seed: 8, numRuns: 150 },
    );
  });

  it('names the innermost bracket that no rule makes', () => {
    const brackets = [
      { start: 1, end: 5, label: 'VP' },
      { start: 2, end: 4 },
    ];
    const { output, problem } = modelOf('g.pcfg', CRANES).decode({ words: AMBIGUOUS.split(' '), brackets }, RUN);
    assert.deepEqual([output, problem], [null, 'No rules make “frogs in” one phrase, as the brackets ask.']);
  });

  it('shows only the trees that have them in its chart', () => {
    const brackets = [{ start: 2, end: 5, label: 'NP' }];
    const { tree, rivals } = modelOf('g.pcfg', CRANES).explain({ words: AMBIGUOUS.split(' '), brackets }, RUN);
    assert.equal(rivals, undefined);
    assertNear(tree.find(({ label, start, end }) => label === 'NP' && start === 2 && end === 5).posterior, 1);
  });
});

describe('a treebank grammar with given brackets', () => {
  const model = modelOf(
    't.mrg',
    `(ROOT (S (NP (D the) (A tall) (N crane)) (VP (V sees) (NP (N frogs)) (PP (P in) (NP (N ponds))))))
(ROOT (S (NP (NP (N frogs)) (PP (P in) (NP (D the) (N pond)))) (VP (V sing))))
(ROOT (S (VP (V sing))))
`,
  );

  it('finds a tree that has them, whatever they are', () => {
    const words = fc.array(fc.constantFrom('the', 'tall', 'crane', 'sees', 'in', 'newt'), {
      minLength: 1,
      maxLength: 6,
    });
    fc.assert(
      fc.property(bracketed(words, ['S', 'NP', 'VP', 'PP', 'NP-SBJ', 'NEW']), (input) => {
        const { tree } = model.decode(input, RUN);
        assert.equal(tree.label, 'ROOT');
        assert.ok(hasBrackets(bracketsOf(tree).slice(1), input.brackets), writeTree(tree));
      }),
      { seed: 9, numRuns: 500 },
    );
  });

  it('keeps its own parse when given that parse’s brackets', () => {
    const words = 'the tall crane sees frogs in the pond'.split(' ');
    const { tree, output } = model.decode({ words }, RUN);
    assert.equal(model.decode({ words, brackets: bracketsOf(tree).slice(1) }, RUN).output, output);
  });

  it('warns of a label that the treebank lacks', () => {
    const { problem } = model.decode({ words: ['frogs', 'sing'], brackets: [{ start: 0, end: 1, label: 'DP' }] }, RUN);
    assert.match(problem, /no phrase .DP., but the label is kept/);
  });
});
