/** The `maxCount` items that are nearest to a line, in no fixed order. */
export function nearest<Item>(
  items: readonly Item[],
  maxCount: number,
  line: number,
  lineOf: (item: Item) => number,
): readonly Item[] {
  if (items.length <= maxCount) return items;
  const distance = (item: Item): number => Math.abs(lineOf(item) - line);
  return items.toSorted((a, b) => distance(a) - distance(b)).slice(0, maxCount);
}
