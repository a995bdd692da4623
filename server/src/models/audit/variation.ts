import { mix } from '../lexicon/word-features';
import { append } from '../names';
import { EDGE, type AuditedText } from './audited-text';
import type { Decision } from './decisions';

/** More shared words than this on one side prove no more. */
const WIDEST_CONTEXT = 3;

/** A decision on the same words and the same subject in another sentence. */
export interface Parallel<Own extends Decision = Decision> {
  decision: Own;
  /** How many words match on each side. An end of the sentence counts as one. */
  left: number;
  right: number;
}

/** Finds variation n-grams (Dickinson and Meurers): the same words in the same context, whatever their labels. */
export class Parallels<Own extends Decision> {
  private readonly bySubject = new Map<number, Own[]>();
  /** By subject, filled on request: its decisions by their label, and by a hash of their words. */
  private readonly sorted = new Map<number, Record<'byLabel' | 'byWords', Map<number, Own[]>>>();

  constructor(
    private readonly text: AuditedText,
    decisions: readonly Own[],
  ) {
    for (const decision of decisions) append(this.bySubject, decision.subject, decision);
  }

  /** Whatever their words. */
  withLabel(subject: number, label: number): Own[] {
    return this.sort(subject).byLabel.get(label) ?? [];
  }

  /** Those with either label. */
  of(own: Own, rival: number): Parallel<Own>[] {
    const length = own.end - own.start;
    return this.sort(own.subject)
      .byWords.get(this.hashOf(own))!
      .filter(({ sentence, label }) => sentence !== own.sentence && (label === own.label || label === rival))
      .filter(
        (other) =>
          other.end - other.start === length && this.shared(own, own.start, other, other.start, 1, length) === length,
      )
      .map((other) => ({
        decision: other,
        left: this.shared(own, own.start - 1, other, other.start - 1, -1, WIDEST_CONTEXT),
        right: this.shared(own, own.end, other, other.end, 1, WIDEST_CONTEXT),
      }));
  }

  private hashOf({ sentence, start, end }: Own): number {
    return mix(mix(end - start, this.text.wordAt(sentence, start)), this.text.wordAt(sentence, end - 1));
  }

  private sort(subject: number): Record<'byLabel' | 'byWords', Map<number, Own[]>> {
    let groups = this.sorted.get(subject);
    if (groups) return groups;
    this.sorted.set(subject, (groups = { byLabel: new Map(), byWords: new Map() }));
    for (const decision of this.bySubject.get(subject)!) {
      append(groups.byLabel, decision.label, decision);
      append(groups.byWords, this.hashOf(decision), decision);
    }
    return groups;
  }

  private shared(own: Own, from: number, other: Own, otherFrom: number, direction: 1 | -1, most: number): number {
    for (let count = 0; count < most; count++) {
      const word = this.text.wordAt(own.sentence, from + direction * count);
      if (word !== this.text.wordAt(other.sentence, otherFrom + direction * count)) return count;
      if (word === EDGE) return count + 1;
    }
    return most;
  }
}
