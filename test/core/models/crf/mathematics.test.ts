import assert from 'node:assert/strict';
import fc from 'fast-check';
import { spansOf } from '../../../../server/src/core/corpus/spans';
import { Crf } from '../../../../server/src/core/models/crf/crf';
import { Gradient } from '../../../../server/src/core/models/crf/gradient';
import { CrfSpanFinder } from '../../../../server/src/core/models/crf/span-model';
import { CrfTagger } from '../../../../server/src/core/models/crf/tagger-model';
import { featureAt, TEMPLATES } from '../../../../server/src/core/models/crf/templates';
import { trainCrf } from '../../../../server/src/core/models/crf/train';
import { prepareTrainingSet } from '../../../../server/src/core/models/crf/training-set';
import { WEIGHT_UNIT } from '../../../../server/src/core/models/crf/weights';
import { seededRandom } from '../../../../server/src/core/util/random';
import { complete } from '../../../../server/src/core/util/steps';
import { sum } from '../../../../server/src/core/util/sum';

const word = fc.constantFrom('a', 'owl', 'Owls', 'hunt', '9');
const sentenceOf = (tags) =>
  fc
    .array(fc.tuple(word, fc.constantFrom(...tags)), { minLength: 1, maxLength: 4 })
    .map((tokens) => ({ words: tokens.map(([each]) => each), tags: tokens.map(([, tag]) => tag) }));
const corpus = fc.array(sentenceOf(['X', 'Y', 'Z']), { minLength: 2, maxLength: 6 });

const near = (actual, expected, tolerance) =>
  assert.ok(Math.abs(actual - expected) <= tolerance, `${actual} is not ${expected}`);

const sequences = (choices) =>
  choices.reduce((all, tags) => all.flatMap((start) => tags.map((tag) => [...start, tag])), [[]]);

function trained(sentences) {
  const settings = { passes: 2, seed: 1 };
  return { settings, expansions: new Map(), ...complete(trainCrf(sentences, settings, () => {})) };
}

/** Every tagging with its probability, from the definition: one weight for each feature, and one for each step. */
function enumerate({ lexicon, weights }, words, isAllowed) {
  const [crf, names] = [new Crf(lexicon, weights), lexicon.tags.all];
  const step = (from, to) => weights.transitions[from * (names.length + 1) + to] * WEIGHT_UNIT;
  const emission = (tag, at) =>
    sum(TEMPLATES.map((template) => crf.weightOf(featureAt(template, crf.attributesOf(words), at), tag)));
  const paths = sequences(words.map(() => [...names.keys()]))
    .map((ids) => ({
      tags: ids.map((id) => names[id]),
      weight: Math.exp(
        sum(ids.map(emission)) + sum([...ids, names.length].map((id, at) => step(ids[at - 1] ?? names.length, id))),
      ),
    }))
    .filter(({ tags }) => isAllowed(tags));
  const total = sum(paths.map(({ weight }) => weight));
  return paths.map(({ tags, weight }) => ({ tags, probability: weight / total }));
}

const chanceOf = (paths, test) => sum(paths.filter(({ tags }) => test(tags)).map(({ probability }) => probability));

describe('a CRF', () => {
  it('has the gradient that finite differences give', () => {
    const property = fc.property(corpus, fc.nat(), (sentences, seed) => {
      const gradient = new Gradient(complete(prepareTrainingSet(sentences)));
      const [{ weights }, random] = [gradient, seededRandom(seed)];
      // Multiples of a power of two add up without rounding in 32-bit floats.
      weights.forEach((_, at) => (weights[at] = Math.round(32 * random() - 16) / 64));
      const derivatives = new Float64Array(weights.length);
      const loss = gradient.compute(0, (index, derivative) => (derivatives[index] += derivative));
      assert.ok(loss > -1e-9);
      for (let index = 0, nudge = 2 ** -10; index < weights.length; index++) {
        const lossWith = (change) => {
          weights[index] += change;
          const changed = gradient.compute(0, () => {});
          weights[index] -= change;
          return changed;
        };
        near(derivatives[index], (lossWith(nudge) - lossWith(-nudge)) / (2 * nudge), 1e-5);
      }
    });
    fc.assert(property, { seed: 1, numRuns: 25 });
  });

  it('has the posteriors and the best paths that enumeration gives, with and without a pin', () => {
    const words = fc.array(word, { minLength: 1, maxLength: 4 });
    const property = fc.property(corpus, words, fc.boolean(), (sentences, words, isPinned) => {
      const data = trained(sentences);
      const [model, pin] = [new CrfTagger(data), sentences[0].tags[0]];
      const sentence = { words, tags: words.map((_, at) => (isPinned && at === 0 ? pin : null)) };
      const { chances, certainty } = model.chances(sentence);
      const isCandidate = (tags) => tags.every((tag, at) => chances[at].some((chance) => chance.tag === tag));
      // The lattice leaves out very unlikely tags, and they must indeed be that.
      assert.ok(
        chanceOf(
          enumerate(data, words, (tags) => !isPinned || tags[0] === pin),
          isCandidate,
        ) > 0.98,
      );
      const paths = enumerate(data, words, isCandidate);
      const { columns, log10 } = model.explain({ words, pins: sentence.tags });
      const best = Math.max(...paths.map(({ probability }) => probability));
      for (const at of words.keys()) {
        for (const { tag, posterior } of [...chances[at], ...columns[at].cells])
          near(
            posterior,
            chanceOf(paths, (tags) => tags[at] === tag),
            1e-9,
          );
      }
      const decoded = model.decode(sentence, { best: 100 });
      for (const probability of [certainty, 10 ** log10, 10 ** decoded.details().log10]) near(probability, best, 1e-9);
      assert.equal(decoded.ranked.length, paths.length);
      for (const path of decoded.ranked)
        near(
          10 ** path.log10,
          chanceOf(paths, (tags) => tags.join() === path.tags.join()),
          1e-9,
        );
    });
    fc.assert(property, { seed: 2, numRuns: 60 });
  });

  it('gives each span the probability of the well-formed taggings that have it', () => {
    const tags = ['B-P', 'I-P', 'O', 'B-L'];
    const data = trained([
      { words: ['Owls', 'Owls', 'hunt', 'a'], tags },
      { words: ['a', 'Owls', 'owl'], tags: ['O', 'B-P', 'I-P'] },
    ]);
    const isWellFormed = (path) => path.every((tag, at) => tag !== 'I-P' || /-P/.test(path[at - 1] ?? ''));
    const property = fc.property(fc.array(word, { minLength: 1, maxLength: 4 }), (words) => {
      const paths = enumerate(data, words, isWellFormed);
      const { spans } = new CrfSpanFinder(data).explain({ words });
      assert.ok(spans.length > 0);
      for (const { label, start, end, confidence } of spans) {
        const hasIt = (path) =>
          spansOf(path).some((span) => span.label === label && span.start === start && span.end === end);
        near(confidence, chanceOf(paths, hasIt), 1e-9);
      }
    });
    fc.assert(property, { seed: 3, numRuns: 30 });
  });
});
