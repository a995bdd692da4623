import { bareLabel } from '../../core/corpus/clean-trees';
import type { Comparison } from '../../core/corpus/compare-trees';
import { listed } from '../../core/formats/problem';
import { withoutIndices } from '../../protocol/label-indices';
import { counted } from '../../protocol/numbers';
import type { TreeData } from '../../protocol/sentence-views';

const listedOnce = (labels: string[]): string => listed([...new Set(labels)]);

/**
 * Lists the labels whose function tags or indices are lost when the parser's tree is taken. A bracket that only changes
 * its label keeps its index.
 */
export function lostLabels(written: TreeData): string | undefined {
  const labels = written.flatMap(({ label, differs }) => {
    const lost = differs === 'bracket' ? label : differs === 'label' ? withoutIndices(label) : '';
    return lost === bareLabel(lost) ? [] : label;
  });
  return labels.length > 0 ? listedOnce(labels) : undefined;
}

/** Describes, in whole sentences, which parts of the written tree the parser's tree cannot keep unchanged. */
export function losses({ view: { written, differentTags } }: Comparison): string[] {
  const marked = lostLabels(written);
  const moved = written.flatMap(({ label, start, end, parent }) =>
    start === end && written[parent]?.differs === 'bracket' ? label : [],
  );
  const retagged = written.flatMap(({ label, differs }) => (differs === 'tag' ? label : []));
  const stay = new Set(moved).size === 1 ? 'stays' : 'stay';
  return [
    ...(marked ? [`Gone with their brackets are the function tags and indices of ${marked}.`] : []),
    ...(moved.length > 0
      ? [`The empty ${listedOnce(moved)} ${stay} between the same words, under another phrase.`]
      : []),
    ...(differentTags > 0
      ? [`${counted(differentTags, 'tag')} changed${retagged.length > 0 ? `, from ${listedOnce(retagged)}` : ''}.`]
      : []),
  ];
}
