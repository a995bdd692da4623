import { counted } from '../../protocol/numbers';
import { isFullyTagged } from '../formats/corpus';
import type { Monitor, Warn } from '../util/monitor';
import { collectingBroken } from './left-out';
import { isUnreviewedSentence, noteLeftOut, refuseIfUnreviewed } from './review/unreviewed';
import { sentencesOf, type PlacedSentence, type TextSource } from './source';

const SENTENCES_PER_REPORT = 200;

/**
 * Yields the sentences that are fit to learn from or to score against. It warns of those that it leaves out because
 * they have errors or are unreviewed. `isPart` means that the job has other files too, so these may yield nothing.
 */
export function* annotatedSentences(
  sources: readonly TextSource[],
  monitor: Monitor,
  { isPart = false } = {},
): Generator<PlacedSentence> {
  let [count, reviewed] = [0, 0];
  noteLeftOut(sources, monitor.warn);
  for (const [index, source] of sources.entries()) {
    const broken: number[] = [];
    for (const sentence of sentencesOf(source, collectingBroken(source.name, broken, monitor.warn))) {
      if (count++ % SENTENCES_PER_REPORT === 0) {
        monitor.report({
          message: 'Counting',
          fraction: (index + sentence.line / source.lines.length) / sources.length,
        });
      }
      if (sentence.isRaw || sentence.words.length === 0 || isUnreviewedSentence(sentence)) continue;
      reviewed++;
      if (sentence.tree || isFullyTagged(sentence)) yield sentence;
      else broken.push(sentence.line);
    }
    warnOfBroken(source.name, broken, monitor.warn);
  }
  if (reviewed === 0 && !isPart) refuseIfUnreviewed(sources);
}

/** Warns once for a file that the sentences on `lines` were left out. */
export function warnOfBroken(name: string, lines: readonly number[], warn: Warn): void {
  if (lines.length > 0)
    warn(`${name}:${lines[0] + 1}: left out ${counted(lines.length, 'sentence')} with errors, the first here`);
}
