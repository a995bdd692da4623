import { append, increment } from '../util/names';

/** One choice that an annotator made: a label for words `start` to `end` of a sentence, end exclusive. */
export interface Decision {
  sentence: number;
  start: number;
  end: number;
  label: number;
  /** What was labelled, whatever its context: a word, or a sequence of daughters. */
  subject: number;
}

/** Decisions of one kind, with the features that a model may use for them. */
export interface DecisionSet<Kind extends Decision = Decision> {
  decisions: Kind[];
  labels: readonly string[];
  /** Whether a rare subject may be given a label that it has nowhere in the corpus. */
  takesNewLabels: boolean;
  /** The weight of the evidence that a subject usually has another label, regardless of context. */
  priorWeight: number;
  /** Returns the labels around a decision. They are used to choose examples. */
  neighbourLabelsOf: (decision: Kind) => number[];
  /** Returns feature hashes, the same number for every decision. No feature may depend on the decision's label. */
  featuresOf: (decision: Kind) => number[];
}

/** A subject that occurs this often is assumed to have shown all its possible labels. */
const MIN_FREQUENT_COUNT = 20;
/** This limit bounds the work on a large morphological tag set. */
const MAX_OPEN_LABELS = 32;
/** A subject with more labels probably has ids as labels, and scoring them all would take hours. */
const MAX_LABELS = 1000;

/**
 * Returns each subject's candidate labels: those that it has in the corpus. With `takesNewLabels`, a rare subject also
 * gets the commonest labels of rare subjects.
 */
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
