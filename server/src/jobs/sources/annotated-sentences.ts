import { isFullyTagged } from '../../formats/corpus';
import { counted } from '../../protocol/numbers';
import type { Monitor, Warn } from '../monitor';
import { sentencesOf, type PlacedSentence, type TextSource } from './source';

const SENTENCES_PER_REPORT = 200;

/** The annotated sentences of some files. It warns of those that errors keep out. */
export function* annotatedSentences(sources: readonly TextSource[], monitor: Monitor): Generator<PlacedSentence> {
  let count = 0;
  for (const [index, source] of sources.entries()) {
    const broken: number[] = [];
    for (const sentence of sentencesOf(source, (line) => broken.push(line))) {
      if (count++ % SENTENCES_PER_REPORT === 0) {
        monitor.report({
          message: 'Counting',
          fraction: (index + sentence.line / source.lines.length) / sources.length,
        });
      }
      if (sentence.isRaw || sentence.words.length === 0) continue;
      if (sentence.tree || isFullyTagged(sentence)) yield sentence;
      else broken.push(sentence.line);
    }
    warnOfBroken(source.name, broken, monitor.warn);
  }
}

/** Once for a file, whose sentences on `lines` were left out. */
export function warnOfBroken(name: string, lines: readonly number[], warn: Warn): void {
  if (lines.length > 0)
    warn(`${name}:${lines[0] + 1}: left out ${counted(lines.length, 'sentence')} with errors, the first here`);
}
