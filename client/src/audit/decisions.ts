import type { SuspectState } from '../../../server/src/protocol/audit';

export interface Decision {
  index: number;
  action: 'accept' | 'dismiss' | 'restore';
}

/** The undo and redo history of one audit. A dismissal is not an edit, so no document's history records it. */
export class Decisions {
  private readonly done: Decision[] = [];
  private undone: Decision[] = [];

  add(decision: Decision): void {
    this.done.push(decision);
    this.undone = [];
  }

  /**
   * The decision to undo or redo next. An accepted fix can also be undone in the text, and other edits may lie on top
   * of it, so only its suspect's state says whether it stands.
   */
  next(direction: 'undo' | 'redo', states: readonly SuspectState[]): Decision | undefined {
    const isFixIn = (decision: Decision | undefined, state: SuspectState): boolean =>
      decision?.action === 'accept' && states[decision.index] === state;
    while (isFixIn(this.undone.at(-1), 'accepted')) this.done.push(this.undone.pop()!);
    while (isFixIn(this.done.at(-1), 'open')) this.undone.push(this.done.pop()!);
    const [from, to] = direction === 'undo' ? [this.done, this.undone] : [this.undone, this.done];
    const decision = from.at(-1);
    if (decision && decision.action !== 'accept') to.push(from.pop()!);
    return decision;
  }
}
