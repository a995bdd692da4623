import type { Condition, NodePattern } from './tree-pattern';

/** A node's name after `=`, or a variable after `%`. The sign keeps the two kinds apart. */
export type Slot = `${'=' | '%'}${string}`;

/** What a part of a pattern binds and reads. A slot is listed once for each place that uses it. */
export interface SlotUses {
  binds: Slot[];
  reads: Slot[];
}

function merged(parts: SlotUses[]): SlotUses {
  return { binds: parts.flatMap(({ binds }) => binds), reads: parts.flatMap(({ reads }) => reads) };
}

function usesOfCondition(condition: Condition): SlotUses {
  if (condition.kind === 'relation') return usesOf(condition.target);
  return 'parts' in condition ? merged(condition.parts.map(usesOfCondition)) : usesOfCondition(condition.part);
}

/**
 * Lists the slots that a pattern binds and reads. A variable is both bound and read, because whichever of its
 * occurrences matches first gives it its text.
 */
export function usesOf({ description, name, captures = [], condition }: NodePattern): SlotUses {
  const variables = captures.map(({ variable }): Slot => `%${variable}`);
  const ofNode: SlotUses = {
    binds: name === undefined ? variables : [...variables, `=${name}`],
    reads: 'name' in description ? [...variables, `=${description.name}`] : variables,
  };
  return condition ? merged([ofNode, usesOfCondition(condition)]) : ofNode;
}
