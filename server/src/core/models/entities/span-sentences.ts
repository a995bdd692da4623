import { iob2Tags, spansOf } from '../../corpus/spans';
import { quote } from '../../formats/problem';
import type { TrainingOptions } from '../../interfaces/training-options';
import { annotatedSentences } from '../../sources/annotated-sentences';
import { sentencesOf, warningOfBroken, type PlacedSentence, type TextSource } from '../../sources/source';
import { findSpanTags, sampleTags, tagsAsRead, type TagReader } from '../../sources/span-tags';
import { withTagColumn } from '../../sources/tag-columns';
import { FileError } from '../../util/file-errors';
import type { Monitor } from '../../util/monitor';

interface Reading {
  source: TextSource;
  tagsOf: TagReader;
}

/** Chooses how to read a file's span tags. Their column becomes the one in use, so a word must not lack a tag there. */
function spanReading(source: TextSource, options: TrainingOptions, { warn }: Monitor): Reading {
  const found = findSpanTags(source, options.column !== undefined, { takesOnlyOutside: true });
  if (found) {
    const { column, place, tagsOf } = found;
    if (place) warn(`${source.name}: Spans are read from ${place}. The “column” option picks another.`);
    return { source: column ? withTagColumn(source, column)! : source, tagsOf };
  }
  const defaultReading = { source, tagsOf: tagsAsRead };
  const commonest = [...sampleTags(source)].sort((a, b) => b[1] - a[1]).slice(0, 3);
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
