import { seededRandom, shuffle } from '../util/random';
import { candidateLabels, type Decision, type DecisionSet } from './decisions';

const FOLDS = 5;
const PASSES = 3;
const INITIAL_LEARNING_RATE = 0.2;
/** Features are hashed into this many rows, which overlap. */
const ROWS = 2 ** 22;
/** Skipping gradients below this saves most of the writes. */
const NEGLIGIBLE = 1e-3;
const DECISIONS_PER_REPORT = 20_000;

/** The prediction for a decision by a model that was not trained on its sentence. */
export interface Opinion {
  /** The likeliest label other than the written one, and its probability. */
  rival: number;
  rivalProbability: number;
}

/** Multinomial logistic regression, trained by stochastic gradient descent. */
class Classifier {
  readonly probabilities: Float64Array;
  private readonly weights: Float32Array;

  constructor(
    labelCount: number,
    private readonly rows: Int32Array,
    private readonly width: number,
  ) {
    this.weights = new Float32Array(ROWS + labelCount);
    this.probabilities = new Float64Array(labelCount);
  }

  reset(): void {
    this.weights.fill(0);
  }

  /** Fills `probabilities`, in the order of `candidates`. */
  predict(example: number, candidates: readonly number[]): void {
    const { weights, rows, width, probabilities } = this;
    const count = candidates.length;
    let [highest, total] = [-Infinity, 0];
    for (let at = 0; at < count; at++) {
      const label = candidates[at];
      let score = 0;
      for (let row = example * width, end = row + width; row < end; row++) score += weights[rows[row] + label];
      probabilities[at] = score;
      if (score > highest) highest = score;
    }
    for (let at = 0; at < count; at++) total += probabilities[at] = Math.exp(probabilities[at] - highest);
    for (let at = 0; at < count; at++) probabilities[at] /= total;
  }

  learn(example: number, candidates: readonly number[], written: number, step: number): void {
    const { weights, rows, width, probabilities } = this;
    this.predict(example, candidates);
    for (let at = 0; at < candidates.length; at++) {
      const label = candidates[at];
      const gradient = (label === written ? 1 : 0) - probabilities[at];
      if (Math.abs(gradient) < NEGLIGIBLE) continue;
      for (let row = example * width, end = row + width; row < end; row++)
        weights[rows[row] + label] += step * gradient;
    }
  }
}

function opinionFrom(probabilities: Float64Array, candidates: readonly number[], written: number): Opinion {
  const opinion = { rival: -1, rivalProbability: -1 };
  candidates.forEach((label, at) => {
    if (label !== written && probabilities[at] > opinion.rivalProbability)
      [opinion.rival, opinion.rivalProbability] = [label, probabilities[at]];
  });
  return opinion;
}

/**
 * Cross-validates a classifier, and calls `onOpinion` for each decision that has several candidate labels. Sentences
 * with the same `sentenceHashes` share a fold, so that no sentence is judged by a model trained on its copy.
 */
export function secondOpinions<Kind extends Decision>(
  { decisions, labels, featuresOf, takesNewLabels }: DecisionSet<Kind>,
  sentenceHashes: readonly number[],
  onOpinion: (decision: Kind, opinion: Opinion) => void,
  onProgress: (fraction: number) => void,
): void {
  const candidatesOf = candidateLabels(decisions, takesNewLabels);
  const open = decisions.filter(({ subject }) => candidatesOf.get(subject)!.length > 1);
  if (open.length === 0) return;
  shuffle(open, seededRandom(1));
  const width = featuresOf(open[0]).length;
  const rows = new Int32Array(open.length * width);
  open.forEach((decision, example) => {
    if (example % DECISIONS_PER_REPORT === 0) onProgress(0);
    featuresOf(decision).forEach((feature, at) => (rows[example * width + at] = feature & (ROWS - 1)));
  });
  const candidates = open.map(({ subject }) => candidatesOf.get(subject)!);
  const written = Int32Array.from(open, ({ label }) => label);
  const folds = Uint8Array.from(open, ({ sentence }) => (sentenceHashes[sentence] >>> 0) % FOLDS);

  const classifier = new Classifier(labels.length, rows, width);
  const steps = PASSES * open.length;
  for (let fold = 0; fold < FOLDS; fold++) {
    classifier.reset();
    for (let step = 0; step < steps; step++) {
      if (step % DECISIONS_PER_REPORT === 0) onProgress((fold + step / steps) / FOLDS);
      const example = step % open.length;
      if (folds[example] !== fold)
        classifier.learn(example, candidates[example], written[example], INITIAL_LEARNING_RATE * (1 - step / steps));
    }
    open.forEach((decision, example) => {
      if (folds[example] !== fold) return;
      classifier.predict(example, candidates[example]);
      onOpinion(decision, opinionFrom(classifier.probabilities, candidates[example], decision.label));
    });
  }
}
