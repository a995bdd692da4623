/** How many items two sequences share at their start, and how many of the rest at their end. */
export function sharedEnds<Item>(a: ArrayLike<Item>, b: ArrayLike<Item>): { head: number; tail: number } {
  const shortest = Math.min(a.length, b.length);
  let [head, tail] = [0, 0];
  while (head < shortest && a[head] === b[head]) head++;
  while (head + tail < shortest && a[a.length - 1 - tail] === b[b.length - 1 - tail]) tail++;
  return { head, tail };
}

/** The items that an edit removed and added. Those that it did not touch must be the same objects in both lists. */
export function changedItems<Item>(before: readonly Item[], after: readonly Item[]): { gone: Item[]; come: Item[] } {
  const { head, tail } = sharedEnds(before, after);
  const gone = new Set(before.slice(head, before.length - tail));
  const come = after.slice(head, after.length - tail).filter((item) => !gone.delete(item));
  return { gone: [...gone], come };
}
