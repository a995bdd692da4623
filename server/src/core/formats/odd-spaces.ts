/** No-break, ideographic and other odd spaces that stand where a plain space or a tab belongs. */
import type { Block, BlockReader } from './blocks';
import type { LocatedSentence } from './corpus';
import { rangeOnLine } from './lines';
import { problem, type Problem } from './problem';

const ODD_SPACE = /[\v\f\x85\xa0\u1680\u2000-\u200b\u2028\u2029\u202f\u205f\u3000]/;
const ODD_SPACES = new RegExp(`${ODD_SPACE.source}+`, 'g');

const NAMES: Partial<Record<string, string>> = {
  '\xa0': 'a no-break space',
  '\u202f': 'a narrow no-break space',
  '\u2009': 'a thin space',
  '\u200b': 'a zero-width space',
  '\u3000': 'an ideographic space',
};

/** Decides which separator a run of odd spaces stands for, given the text around it. Inside a word there is none. */
export type SeparatorBetween = (before: string, after: string) => ' ' | '\t' | undefined;

/** The most characters on each side that a `SeparatorBetween` function is given. */
const CONTEXT_LENGTH = 200;

interface Misplaced {
  start: number;
  end: number;
  separator: string;
}

function misplacedIn(text: string, separatorBetween: SeparatorBetween): Misplaced[] {
  if (!ODD_SPACE.test(text)) return [];
  return [...text.matchAll(ODD_SPACES)].flatMap(({ 0: run, index: start }) => {
    const end = start + run.length;
    const before = text.slice(Math.max(0, start - CONTEXT_LENGTH), start);
    const separator = separatorBetween(before, text.slice(end, end + CONTEXT_LENGTH));
    return separator ? { start, end, separator } : [];
  });
}

/** Replaces misplaced odd spaces with separators. The line keeps its length, so positions in it stay valid. */
function withPlainSpaces(text: string, separatorBetween: SeparatorBetween): string {
  let [result, done] = ['', 0];
  for (const { start, end, separator } of misplacedIn(text, separatorBetween)) {
    result += text.slice(done, start) + separator.padEnd(end - start);
    done = end;
  }
  return result + text.slice(done);
}

/** Makes one warning for a line, with a fix that corrects the whole line. */
function oddSpaceProblem(text: string, line: number, found: readonly Misplaced[]): Problem {
  const [{ start, end, separator }] = found;
  const code = `U+${text.charCodeAt(start).toString(16).toUpperCase().padStart(4, '0')}`;
  const more = found.length > 1 ? `, and the line has ${found.length - 1} more` : '';
  const message = `This is ${NAMES[text[start]] ?? 'an unusual space'} (${code})${more}. Other tools take it for part of a word or a tag.`;
  const edits = found.map((run) => {
    const isSpare = /^[ \t]?$/.test(text.charAt(run.start - 1)) || /^[ \t]?$/.test(text.charAt(run.end));
    const newText = text[run.end] === '(' ? ' '.repeat(run.end - run.start) : isSpare ? '' : run.separator;
    return { range: rangeOnLine(line, run.start, run.end), newText };
  });
  const title = edits.some(({ newText }) => newText !== '')
    ? `Replace with ${separator === '\t' ? 'a tab' : 'a plain space'}`
    : 'Remove it';
  return problem('odd-space', rangeOnLine(line, start, end), message, { fixes: () => [{ title, edits }] });
}

/** A reader that takes misplaced odd spaces for the separators that they stand for, and warns of them. */
export function readingOddSpaces(
  read: BlockReader<readonly LocatedSentence[]>,
  separatorBetween: SeparatorBetween,
): BlockReader<readonly LocatedSentence[]> {
  return (lines, line): Block<readonly LocatedSentence[]> => {
    const asWritten = read(lines, line);
    let at = line;
    const end = line + asWritten.lineCount;
    while (at < end && !(ODD_SPACE.test(lines[at]) && misplacedIn(lines[at], separatorBetween).length > 0)) at++;
    if (at === end) return asWritten;

    for (let count = asWritten.lineCount + 2; ; count *= 4) {
      const plain = lines.slice(line, line + count).map((text) => withPlainSpaces(text, separatorBetween));
      const block = read(plain, 0);
      if ((block.linesSeen ?? block.lineCount) >= count && line + count < lines.length) continue;
      // Raw text is split at every kind of space anyway, and a comment may hold any.
      const isAnnotated = block.content.some(({ isRaw }) => !isRaw) || plain[0].trim() === '';
      const problems = lines.slice(line, line + (isAnnotated ? block.lineCount : 0)).flatMap((text, offset) => {
        const found = misplacedIn(text, separatorBetween);
        return found.length > 0 ? oddSpaceProblem(text, offset, found) : [];
      });
      const linesSeen = Math.max(block.linesSeen ?? block.lineCount, asWritten.linesSeen ?? asWritten.lineCount);
      return { ...block, line, linesSeen, problems: [...problems, ...block.problems] };
    }
  };
}
