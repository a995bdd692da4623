import { isWrapperLabel } from '../../corpus/clean-trees';
import type { GivenBracket } from '../../corpus/tree';
import { append } from '../../util/names';
import type { BaseRule, Skeleton } from './skeleton';

/** Whether a label satisfies a bracket. A bracket without a label accepts any phrase except the wrapper. */
export function meetsLabel(label: string, wanted: string | undefined): boolean {
  return wanted === undefined ? !isWrapperLabel(label) : label === wanted;
}

/** The constraints that the user's brackets put on a sentence's spans. */
export class GivenSpans {
  private readonly labels = new Map<number, (string | undefined)[]>();

  constructor(
    private readonly skeleton: Skeleton,
    private readonly length: number,
    private readonly brackets: readonly GivenBracket[] = [],
  ) {
    for (const { start, end, label } of brackets) append(this.labels, start * (length + 1) + end, label);
  }

  isCrossed(start: number, end: number): boolean {
    return this.brackets.some(
      (given) =>
        (start < given.start && given.start < end && end < given.end) ||
        (given.start < start && start < given.end && given.end < end),
    );
  }

  /**
   * Returns a test of whether the span may have a lower symbol, alone or under a unary rule. Returns `undefined` if the
   * span has no bracket.
   */
  filterFor(start: number, end: number): ((lower: number, rule?: BaseRule) => boolean) | undefined {
    const wanted = this.brackets.length > 0 ? this.labels.get(start * (this.length + 1) + end) : undefined;
    if (!wanted) return undefined;
    const phraseOf = (symbol: number): string[] => {
      const { role, label } = this.skeleton.symbols[symbol];
      return role === 'phrase' ? [label!] : [];
    };
    return (lower, rule) => {
      let found = 0;
      for (const label of [...(rule ? [...phraseOf(rule.parent), ...rule.via] : []), ...phraseOf(lower)]) {
        if (found < wanted.length && meetsLabel(label, wanted[found])) found++;
      }
      return found === wanted.length;
    };
  }
}
