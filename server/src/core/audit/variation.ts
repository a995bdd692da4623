import { mix } from '../util/hash';
import { append } from '../util/names';
import { EDGE, type AuditedText } from './audited-text';
import type { Decision } from './decisions';

/** More shared words than this on one side add no evidence. */
const MAX_CONTEXT_WIDTH = 3;

/** A decision on the same words and the same subject in another sentence. */
export interface Parallel<Kind extends Decision = Decision> {
  decision: Kind;
  /** How many words match on each side. An end of the sentence counts as one. */
  left: number;
  right: number;
}

/**
 * A subject's decisions, grouped by label and by a hash of their words. `byBefore` and `byAfter` group their indices by
 * the previous and the next word.
 */
interface Groups<Kind> {
  byLabel: Map<number, Kind[]>;
  byWords: Map<number, Kind[]>;
  byBefore: Map<number, number[]>;
  byAfter: Map<number, number[]>;
}

/** Finds variation n-grams (Dickinson and Meurers): the same words in the same context, whatever their labels. */
export class Parallels<Kind extends Decision> {
  private readonly bySubject = new Map<number, Kind[]>();
  /** The groups of each subject, built on first use. */
  private readonly sorted = new Map<number, Groups<Kind>>();

  constructor(
    private readonly text: AuditedText,
    decisions: readonly Kind[],
  ) {
    for (const decision of decisions) append(this.bySubject, decision.subject, decision);
  }

  /** Returns the subject's decisions that have this label, whatever their words. */
  withLabel(subject: number, label: number): Kind[] {
    return this.sort(subject).byLabel.get(label) ?? [];
  }

  /**
   * Returns the parallels of a decision that have its label or the `rival` label. For a decision on a single word, a
   * parallel must also share a neighbouring word.
   */
  of(decision: Kind, rival: number): Parallel<Kind>[] {
    const length = decision.end - decision.start;
    return (
      length === 1 ? this.withSameNeighbour(decision) : this.sort(decision.subject).byWords.get(this.hashOf(decision))!
    )
      .filter(({ sentence, label }) => sentence !== decision.sentence && (label === decision.label || label === rival))
      .filter(
        (other) =>
          other.end - other.start === length &&
          this.shared(decision, decision.start, other, other.start, 1, length) === length,
      )
      .map((other) => ({
        decision: other,
        left: this.shared(decision, decision.start - 1, other, other.start - 1, -1, MAX_CONTEXT_WIDTH),
        right: this.shared(decision, decision.end, other, other.end, 1, MAX_CONTEXT_WIDTH),
      }));
  }

  private withSameNeighbour({ subject, sentence, start, end }: Kind): Kind[] {
    const [{ byBefore, byAfter }, all] = [this.sort(subject), this.bySubject.get(subject)!];
    const before = byBefore.get(this.text.wordAt(sentence, start - 1))!;
    const places = Int32Array.from(before.concat(byAfter.get(this.text.wordAt(sentence, end))!)).sort();
    return Array.from(
      places.filter((place, at) => place !== places[at - 1]),
      (place) => all[place],
    );
  }

  private hashOf({ sentence, start, end }: Kind): number {
    return mix(mix(end - start, this.text.wordAt(sentence, start)), this.text.wordAt(sentence, end - 1));
  }

  private sort(subject: number): Groups<Kind> {
    let groups = this.sorted.get(subject);
    if (groups) return groups;
    this.sorted.set(
      subject,
      (groups = { byLabel: new Map(), byWords: new Map(), byBefore: new Map(), byAfter: new Map() }),
    );
    for (const [place, decision] of this.bySubject.get(subject)!.entries()) {
      append(groups.byLabel, decision.label, decision);
      append(groups.byWords, this.hashOf(decision), decision);
      append(groups.byBefore, this.text.wordAt(decision.sentence, decision.start - 1), place);
      append(groups.byAfter, this.text.wordAt(decision.sentence, decision.end), place);
    }
    return groups;
  }

  private shared(
    decision: Kind,
    from: number,
    other: Kind,
    otherFrom: number,
    direction: 1 | -1,
    maxCount: number,
  ): number {
    for (let count = 0; count < maxCount; count++) {
      const word = this.text.wordAt(decision.sentence, from + direction * count);
      if (word !== this.text.wordAt(other.sentence, otherFrom + direction * count)) return count;
      if (word === EDGE) return count + 1;
    }
    return maxCount;
  }
}
