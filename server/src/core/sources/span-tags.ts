import type { Column, ColumnKey } from '../corpus/sentence';
import { isSpanCorpus, placeMarker } from '../corpus/span-corpus';
import { OUTSIDE } from '../corpus/spans';
import { withAllLayers } from '../formats/corpus';
import { isCorpusFormat } from '../formats/detect';
import { increment } from '../util/names';
import { sentencesOf, type PlacedSentence, type TextSource } from './source';
import { columnOf } from './tag-columns';

/** The number of tokens that is enough to judge a column. */
const SAMPLE_TOKENS = 20_000;

/** Matches a named-entity tag such as `NER=B-PER`, in CoNLL-U's MISC or at the end of a row. */
const NAME_IN_MISC = /(?:^|[\t|])(?:NER?|name)=([BIMELSU]-[^\t|]+)[^\t]*$/i;

/** Returns a sentence's span tags, wherever its file keeps them. */
export type TagReader = (sentence: PlacedSentence) => Column;

/** Where a file may keep its span tags. */
interface SpanTags {
  tagsOf: TagReader;
  /** Their column, if it is not the one in use. */
  column?: ColumnKey;
  /** What to call the place, if it is not where a tagger would look. */
  place?: string;
}

export const tagsAsRead: TagReader = ({ tags }) => tags;

const IN_MISC: SpanTags = {
  place: 'MISC',
  tagsOf: (sentence) => {
    const misc = withAllLayers(sentence).columns?.misc;
    return sentence.words.map((_, at) =>
      sentence.isRaw ? null : (NAME_IN_MISC.exec(misc?.[at] ?? '')?.[1] ?? OUTSIDE),
    );
  },
};

/** Lists the places where a file may keep its span tags, in order of preference. */
function candidatesIn({ format, lines }: TextSource, isColumnChosen: boolean): SpanTags[] {
  const inUse = { tagsOf: tagsAsRead };
  if (isColumnChosen || !isCorpusFormat(format)) return [inUse];
  const inColumn = (column: ColumnKey): SpanTags =>
    column === format.tagColumn
      ? inUse
      : { column, place: `column ${column}`, tagsOf: (sentence) => columnOf(sentence, column) };
  if (format.name === 'conllu')
    return [inUse, inColumn('xpos'), ...(lines.some((line) => NAME_IN_MISC.test(line)) ? [IN_MISC] : [])];
  return format.doubt && format.tagColumns ? format.tagColumns.map(inColumn).reverse() : [inUse];
}

/** Counts the tags of a file's first sentences. */
export function sampleTags(source: TextSource, tagsOf = tagsAsRead): Map<string, number> {
  const counts = new Map<string, number>();
  let tokens = 0;
  for (const sentence of sentencesOf(source)) {
    for (const tag of tagsOf(sentence)) if (tag !== null) increment(counts, tag);
    if ((tokens += sentence.words.length) > SAMPLE_TOKENS && counts.size > 1) break;
  }
  return counts;
}

/**
 * Finds the tags that mark spans in a file, and counts a sample of them. If the user chose a column, no other is tried.
 * With `takesOnlyOutside`, a column with nothing but `O` is accepted, since a document may have no spans.
 */
export function findSpanTags(
  source: TextSource,
  isColumnChosen: boolean,
  { takesOnlyOutside = false } = {},
): (SpanTags & { counts: Map<string, number> }) | undefined {
  for (const candidate of candidatesIn(source, isColumnChosen)) {
    const counts = sampleTags(source, candidate.tagsOf);
    if (!isSpanCorpus(counts) && !(takesOnlyOutside && counts.size === 1 && counts.has(OUTSIDE))) continue;
    const mark = placeMarker(counts);
    return { ...candidate, counts, tagsOf: (sentence) => candidate.tagsOf(sentence).map((tag) => tag && mark(tag)) };
  }
  return undefined;
}
