import type { PlacedSentence } from '../sources/source';

/**
 * Joins the sentences of files that use one tag set. Files with another, such as Penn tags beside universal ones, would
 * contradict each other at every word.
 */
export function groupByTagSet(files: readonly PlacedSentence[][]): PlacedSentence[][] {
  const groups: { tags: Set<string>; files: Set<PlacedSentence[]> }[] = [];
  const tagged = files.map((file) => ({ file, tags: file.flatMap(({ tags }) => tags.filter((tag) => tag !== null)) }));
  // The largest file comes first, since it shows the most of its tag set.
  for (const { file, tags } of tagged.sort((a, b) => b.tags.length - a.tags.length)) {
    let group = groups.find((known) => tags.filter((tag) => known.tags.has(tag)).length * 2 >= tags.length);
    if (!group) groups.push((group = { tags: new Set(), files: new Set() }));
    group.files.add(file);
    for (const tag of tags) group.tags.add(tag);
  }
  return groups.map((group) => files.filter((file) => group.files.has(file)).flat());
}
