import type { TaggedSentence } from '../../corpus/sentence';
import { LexiconCounts } from '../../estimation/lexicon/counts';
import { UserError } from '../../util/errors';
import { watchHeap } from '../../util/heap-limit';
import type { Steps } from '../../util/steps';
import { Dictionary, hashAttributes } from './attributes';
import { FeatureIndex } from './feature-index';
import { featureAt, TEMPLATES, usualTagFeature } from './templates';

export const MAX_TAGS = 1000;
const FOLDS = 10;
/** Neighbouring sentences share their rare words, so they share a fold. A whole genre in one fold would be too hard. */
const MAX_BLOCK_SIZE = 50;
/** A feature must occur once, and once more for each of these sizes that the corpus reaches. Rarer ones are noise. */
const TOKENS_FOR_HIGHER_COUNT = [20_000, 100_000];
/** Training keeps two floats for each feature and tag. If there would be more pairs than this, the rarest features go. */
const MAX_WEIGHTS = 40e6;

/** A corpus as numbers. Tokens are counted through all its sentences. */
export interface TrainingSet {
  lexicon: LexiconCounts;
  /** The hash of each feature, by id. The first ones say, for each tag in turn, that it is the word's usual tag. */
  hashes: Int32Array;
  /** For each token, one feature for each template: its id, or -1 if it was too rare to keep. */
  features: Int32Array;
  tags: Int32Array;
  /** The first token of each sentence, and then the number of tokens. */
  starts: number[];
}

/** Gives the features that are common enough new ids, and the others -1. Returns the hashes of those that are kept. */
function dropRareFeatures(features: Int32Array, hashes: readonly number[], tagCount: number): Int32Array {
  const counts = new Int32Array(hashes.length);
  for (let at = 0; at < features.length; at++) counts[features[at]]++;
  const firstTooMany = counts.toSorted().at(-Math.ceil(MAX_WEIGHTS / tagCount)) ?? 0;
  const minCount =
    1 +
    Math.max(firstTooMany, TOKENS_FOR_HIGHER_COUNT.filter((size) => size * TEMPLATES.length <= features.length).length);
  const kept: number[] = [];
  const ids = counts.map((count, id) => (count >= minCount || id < tagCount ? kept.push(hashes[id]) - 1 : -1));
  for (let at = 0; at < features.length; at++) features[at] = ids[features[at]];
  return Int32Array.from(kept);
}

/**
 * Finds the features of every token. The dictionary for each tenth of the corpus is made from the other nine tenths, so
 * that training meets unknown words about as often as tagging will.
 */
export function* prepareTrainingSet(sentences: readonly TaggedSentence[]): Steps<TrainingSet> {
  const [lexicon, starts] = [new LexiconCounts(), [0]];
  for (const { words } of sentences) starts.push(starts.at(-1)! + words.length);
  const tags = new Int32Array(starts.at(-1)!);
  sentences.forEach((sentence, index) =>
    sentence.words.forEach((word, at) => (tags[starts[index] + at] = lexicon.add(word, sentence.tags[at]))),
  );
  if (lexicon.tags.size > MAX_TAGS)
    throw new UserError(`it has more than ${MAX_TAGS} tags, which is the limit for a CRF`);

  const [dictionary, index] = [new Dictionary(lexicon), new FeatureIndex()];
  const features = new Int32Array(tags.length * TEMPLATES.length);
  for (const tag of lexicon.tags.all) index.intern(usualTagFeature(tag));
  const blockSize = Math.min(MAX_BLOCK_SIZE, Math.ceil(sentences.length / FOLDS));
  for (let fold = 0; fold < FOLDS; fold++) {
    const indices = [...sentences.keys()].filter((at) => Math.floor(at / blockSize) % FOLDS === fold);
    const members = indices.map((at) => sentences[at]);
    const count = (sign: number): void =>
      members.forEach(({ words, tags }) => words.forEach((word, at) => dictionary.add(word, tags[at], sign)));
    const known = new Map<string, Int32Array>();
    count(-1);
    for (const member of indices) {
      const { words } = sentences[member];
      let next = starts[member] * TEMPLATES.length;
      watchHeap();
      const hashed = words.map(
        (word) => known.get(word) ?? known.set(word, hashAttributes(word, dictionary)).get(word)!,
      );
      for (let position = 0; position < words.length; position++)
        for (const template of TEMPLATES) features[next++] = index.intern(featureAt(template, hashed, position));
    }
    count(1);
    yield;
  }
  return { lexicon, hashes: dropRareFeatures(features, index.hashes, lexicon.tags.size), features, tags, starts };
}
