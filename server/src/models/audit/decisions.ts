import { append, increment } from '../names';

/** One choice that an annotator made: a label for words `start` to `end` of a sentence, end exclusive. */
export interface Decision {
  sentence: number;
  start: number;
  end: number;
  label: number;
  /** What was labelled, whatever its context: a word, or a sequence of daughters. */
  subject: number;
}

/** Decisions of one kind, and what a model may know of each. */
export interface DecisionSet<Kind extends Decision = Decision> {
  decisions: Kind[];
  labels: readonly string[];
  /** A rare subject may deserve a label that it has nowhere. */
  takesNewLabels: boolean;
  /** How much it counts that a subject usually has another label, whatever its context. */
  priorWeight: number;
  /** The labels around a decision, by which examples are chosen. */
  neighbourLabelsOf: (decision: Kind) => number[];
  /** Hashes, equally many for each decision. None may depend on its label. */
  featuresOf: (decision: Kind) => number[];
}

/** A subject seen this often has shown the labels that it can take. */
const MIN_FREQUENT_COUNT = 20;
/** Bounds the work on a morphological tag set. */
const MAX_OPEN_LABELS = 32;
/** A subject with more has something like ids for labels, and weighing them all would take hours. */
const MAX_LABELS = 1000;

/** By subject: the labels that it has somewhere, and for a rare one perhaps those that rare subjects tend to have. */
export function candidateLabels(decisions: readonly Decision[], takesNewLabels: boolean): Map<number, number[]> {
  const seen = new Map<number, number[]>();
  for (const { subject, label } of decisions) append(seen, subject, label);
  const ofRare = new Map<number, number>();
  for (const labels of seen.values())
    if (labels.length < MIN_FREQUENT_COUNT) for (const label of labels) increment(ofRare, label);
  const open = [...ofRare.keys()]
    .sort((a, b) => ofRare.get(b)! - ofRare.get(a)!)
    .slice(0, takesNewLabels ? MAX_OPEN_LABELS : 0);
  for (const [subject, labels] of seen) {
    const all = new Set(labels.length < MIN_FREQUENT_COUNT ? [...open, ...labels] : labels);
    if (all.size > MAX_LABELS) all.clear();
    seen.set(subject, labels.length < MIN_FREQUENT_COUNT && all.size === open.length ? open : [...all]);
  }
  return seen;
}
