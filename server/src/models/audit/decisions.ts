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
export interface DecisionSet<Own extends Decision = Decision> {
  decisions: Own[];
  labels: readonly string[];
  /** A rare subject may deserve a label that it has nowhere. */
  takesNewLabels: boolean;
  /** How much it counts that a subject usually has another label, whatever its context. */
  habitWeight: number;
  /** The labels around a decision, by which examples are chosen. */
  settingOf: (decision: Own) => number[];
  /** Hashes, equally many for each decision. None may depend on its label. */
  featuresOf: (decision: Own) => number[];
}

/** A subject seen this often has shown the labels that it can take. */
const WELL_KNOWN = 20;
/** Bounds the work on a morphological tag set. */
const MAX_OPEN_LABELS = 32;
/** A subject with more has something like ids for labels, and weighing them all would take hours. */
const MAX_LABELS = 1000;

/** By subject: the labels that it has somewhere, and for a rare one perhaps those that rare subjects tend to have. */
export function candidateLabels(decisions: readonly Decision[], takesNewLabels: boolean): Map<number, number[]> {
  const seen = new Map<number, number[]>();
  for (const { subject, label } of decisions) append(seen, subject, label);
  const ofRare = new Map<number, number>();
  for (const labels of seen.values()) if (labels.length < WELL_KNOWN) for (const own of labels) increment(ofRare, own);
  const open = [...ofRare.keys()]
    .sort((a, b) => ofRare.get(b)! - ofRare.get(a)!)
    .slice(0, takesNewLabels ? MAX_OPEN_LABELS : 0);
  for (const [subject, labels] of seen) {
    const all = new Set(labels.length < WELL_KNOWN ? [...open, ...labels] : labels);
    if (all.size > MAX_LABELS) all.clear();
    seen.set(subject, labels.length < WELL_KNOWN && all.size === open.length ? open : [...all]);
  }
  return seen;
}
