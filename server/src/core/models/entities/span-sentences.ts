import { quote } from '../../formats/problem';
import { iob2Tags, OUTSIDE, spansOf } from '../../corpus/spans';
import { increment } from '../../util/names';
import { FileError } from '../../util/file-errors';
import type { Monitor } from '../../util/monitor';
import { annotatedSentences } from '../../sources/annotated-sentences';
import { sentencesOf, warningOfBroken, type PlacedSentence, type TextSource } from '../../sources/source';
import { tagColumnsOf, withTagColumn } from '../../sources/tag-columns';
import type { TrainingOptions } from '../../interfaces/training-options';
import { isSpanCorpus, placeMarker } from '../../corpus/span-corpus';

/** The number of tokens that is enough to judge a column. */
const SAMPLE_TOKENS = 20_000;

/** Matches a named-entity tag in the last column of CoNLL-U, such as `NER=B-PER`. */
const NAME_IN_MISC = /[\t|](?:NER?|name)=([BIMELSU]-[^\t|]+)[^\t]*$/i;

/** Returns a sentence's span tags, wherever its file keeps them. */
type TagReader = (sentence: PlacedSentence) => (string | null)[];

interface Reading {
  source: TextSource;
  tagsOf: TagReader;
  /** Where the tags are, if not where a tagger would look. */
  place?: string;
}

const tagsAsRead: TagReader = ({ tags }) => tags;

function inColumn(source: TextSource, column: string, reading: TextSource): Reading {
  const place = reading.format.description === source.format.description ? undefined : `column ${column}`;
  return { source: reading, tagsOf: tagsAsRead, place };
}

function inMisc(source: TextSource): Reading {
  const tagsOf: TagReader = ({ slots, blockLine }) =>
    (slots?.() ?? []).map((slot) => NAME_IN_MISC.exec(source.lines[blockLine + slot!.word.start.line])?.[1] ?? OUTSIDE);
  return { source, tagsOf, place: 'MISC' };
}

/** Lists the ways to read a file's tags, in order of preference. */
function readingsOf(source: TextSource, { column }: TrainingOptions): Reading[] {
  const { format, lines } = source;
  const readings: Reading[] = [{ source, tagsOf: tagsAsRead }];
  if (column !== undefined) return readings;
  if (format.name === 'conllu') {
    const hasNames = lines.some((line) => NAME_IN_MISC.test(line));
    return [
      ...readings,
      inColumn(source, 'xpos', withTagColumn(source, 'xpos')!),
      ...(hasNames ? [inMisc(source)] : []),
    ];
  }
  if (format.name !== 'vertical' || !format.doubt) return readings;
  const columns = Array.from(tagColumnsOf(source), ([name, reading]) => inColumn(source, name, reading));
  return [...columns.reverse(), ...readings];
}

function sampleTags({ source, tagsOf }: Reading): Map<string, number> {
  const counts = new Map<string, number>();
  let tokens = 0;
  for (const sentence of sentencesOf(source)) {
    for (const tag of tagsOf(sentence)) if (tag !== null) increment(counts, tag);
    if ((tokens += sentence.words.length) > SAMPLE_TOKENS && counts.size > 1) break;
  }
  return counts;
}

/** Chooses the reading whose tags mark spans. A file with only `O` is accepted, since a document may have no spans. */
function spanReading(source: TextSource, options: TrainingOptions, { warn }: Monitor): Reading {
  const readings = readingsOf(source, options);
  for (const reading of readings) {
    const counts = sampleTags(reading);
    if (!isSpanCorpus(counts) && !(counts.size === 1 && counts.has(OUTSIDE))) continue;
    if (reading.place) warn(`${source.name}: Spans are read from ${reading.place}. The “column” option picks another.`);
    const mark = placeMarker(counts);
    return { ...reading, tagsOf: (sentence) => reading.tagsOf(sentence).map((tag) => tag && mark(tag)) };
  }
  const defaultReading = { source, tagsOf: tagsAsRead };
  const commonest = [...sampleTags(defaultReading)].sort((a, b) => b[1] - a[1]).slice(0, 3);
  if (commonest.length === 0) return defaultReading;
  const examples = commonest.map(([tag]) => quote(tag)).join(', ');
  if (options.column === undefined) {
    throw new FileError(
      source.name,
      `it has no span tags such as B-PER, I-PER and O, only ${examples} and the like. ` +
        'To take each run of one tag as a span, name their column with the “column” option',
    );
  }
  warn(`${source.name}: ${examples} and the like mark no spans, so each run of one tag is taken as a span.`);
  return defaultReading;
}

/** Counts the tags of a file's first sentences, in the column that a span finder would read. */
export function sampleSpanTags(file: TextSource, options: TrainingOptions): Map<string, number> {
  const samples = readingsOf(file, options).map(sampleTags);
  return samples.find(isSpanCorpus) ?? sampleTags({ source: file, tagsOf: tagsAsRead });
}

/** Yields every sentence of a file, tagged in IOB2. A word that lacks its tag is outside any span. */
export function* predictedSpanSentences(
  file: TextSource,
  options: TrainingOptions,
  monitor: Monitor,
): Generator<PlacedSentence> {
  const { source, tagsOf } = spanReading(file, options, monitor);
  for (const sentence of sentencesOf(source, warningOfBroken(source.name, monitor.warn)))
    yield inIob2(sentence, tagsOf);
}

/** Yields the annotated sentences of some files, tagged in IOB2 whatever their scheme is. */
export function* spanSentences(
  files: readonly TextSource[],
  options: TrainingOptions,
  monitor: Monitor,
): Generator<PlacedSentence> {
  for (const [index, file] of files.entries()) {
    const { source, tagsOf } = spanReading(file, options, monitor);
    const report: Monitor['report'] = ({ message, fraction = 0 }) =>
      monitor.report({ message, fraction: (index + fraction) / files.length });
    for (const sentence of annotatedSentences([source], { warn: monitor.warn, report }, { isPart: files.length > 1 }))
      yield inIob2(sentence, tagsOf);
  }
}

function inIob2(sentence: PlacedSentence, tagsOf: TagReader): PlacedSentence {
  return { ...sentence, tags: iob2Tags(spansOf(tagsOf(sentence)), sentence.words.length) };
}
