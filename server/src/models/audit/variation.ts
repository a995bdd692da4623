import { append } from '../names';
import { EDGE, type AuditedText } from './audited-text';
import type { Decision } from './decisions';

/** More shared words than this on one side prove no more. */
const WIDEST_CONTEXT = 3;

/** A decision on the same subject in another sentence, and how much of the text is the same. */
export interface Parallel<Own extends Decision = Decision> {
  decision: Own;
  /** Its own words are the same, as they always are for a tag. */
  hasSameWords: boolean;
  /** If so, how many words match on each side. An end of the sentence counts as one. */
  left: number;
  right: number;
}

/** Finds variation n-grams (Dickinson and Meurers): the same words in the same context, whatever their labels. */
export class Parallels<Own extends Decision> {
  private readonly bySubject = new Map<number, Own[]>();

  constructor(
    private readonly text: AuditedText,
    decisions: readonly Own[],
  ) {
    for (const decision of decisions) append(this.bySubject, decision.subject, decision);
  }

  /** Those with either label. Linear in the subject's count. */
  of(own: Own, rival: number): Parallel<Own>[] {
    const length = own.end - own.start;
    return this.bySubject
      .get(own.subject)!
      .filter(({ sentence, label }) => sentence !== own.sentence && (label === own.label || label === rival))
      .map((other) => {
        const hasSameWords =
          other.end - other.start === length && this.shared(own, own.start, other, other.start, 1, length) === length;
        const left = hasSameWords ? this.shared(own, own.start - 1, other, other.start - 1, -1, WIDEST_CONTEXT) : 0;
        const right = hasSameWords ? this.shared(own, own.end, other, other.end, 1, WIDEST_CONTEXT) : 0;
        return { decision: other, hasSameWords, left, right };
      });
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
