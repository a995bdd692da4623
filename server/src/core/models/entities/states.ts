import { iob2Tag, OUTSIDE, readSpanTag } from '../../corpus/spans';
import type { Names } from '../../util/names';

// The states are the IOB2 tags: 0 is O, and label k has 2k + 1 for B and 2k + 2 for I.
// The number after the last state is the start and the stop.

export const beginState = (label: number): number => 2 * label + 1;
export const insideState = (label: number): number => 2 * label + 2;
export const isInside = (state: number): boolean => state > 0 && state % 2 === 0;
/** Returns the label of a state, or -1 for O. */
export const labelOfState = (state: number): number => (state - 1) >> 1;
export const stateCountFor = (labelCount: number): number => 2 * labelCount + 1;

export function canFollow(previous: number, state: number): boolean {
  return !isInside(state) || labelOfState(previous) === labelOfState(state);
}

export function stateNames(labels: readonly string[]): string[] {
  return [OUTSIDE, ...labels.flatMap((label) => [iob2Tag(label, true), iob2Tag(label, false)])];
}

/** For each word, which states it may take. `undefined` allows all. */
type Constraints = readonly (((state: number) => boolean) | undefined)[];

/**
 * Returns the states that given tags allow, in any scheme. Some path always satisfies them, because an I that continues
 * nothing opens a span. A span with a label that the model lacks counts as O. A bare tag that the model lacks is
 * ignored.
 */
export function constraintsOf(given: readonly (string | null)[], labels: Names): Constraints {
  const tags = given.map((text) => {
    const tag = text === null ? null : readSpanTag(text);
    return tag?.isBare && labels.find(tag.label) === undefined ? null : tag;
  });
  return tags.map((tag, at) => {
    const before = tags[at - 1];
    if (tag === null) return before?.closes ? (state) => !isInside(state) : undefined;
    const label = tag && labels.find(tag.label);
    if (!tag || label === undefined) return (state) => state === 0;
    if (before === null && tag.isBare) return (state) => labelOfState(state) === label;
    const continues = !tag.opens && (before === null || (before?.label === tag.label && !before.closes));
    const only = continues ? insideState(label) : beginState(label);
    return (state) => state === only;
  });
}
