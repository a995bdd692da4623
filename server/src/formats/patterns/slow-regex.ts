import { formatCount } from '../../protocol/numbers';
import { quote } from '../problem';

/** Runs `work`, and tells whether it ended within `ms` milliseconds. Otherwise it has been stopped. */
export type TimeLimiter = (work: () => void, ms: number) => boolean;

const MAX_SECONDS = 3;
/** Backtracking over a shorter text ends soon, and timing every word would slow an ordinary search. */
const MIN_TIMED_LENGTH = 12;

let limiter: TimeLimiter | undefined;

/** For a front end that has no Cancel button: the patterns that are read from now on give up on a runaway expression. */
export function limitRegexesWith(chosen: TimeLimiter): void {
  limiter = chosen;
}

/** Backtracking explodes only in a repeated group, or with several repetitions in a row. */
function canRunAway(source: string): boolean {
  const skeleton = source.replace(/\\[pPu]\{.*?\}|\\.|\[(?:\\.|[^\]\\])*\]|(?<=\()\?/gsu, 'x');
  return /\)[*+{]/.test(skeleton) || skeleton.split(/[*+?{]/).length > 4;
}

/** The same expression. Under a time limit, it calls `fail` with the reason where one text takes too long. */
export function timeLimited(regex: RegExp, fail: (reason: string) => never): RegExp {
  const limit = limiter;
  if (!limit || !canRunAway(regex.source)) return regex;
  const exec = regex.exec.bind(regex);
  // `test` and `replace` both call `exec`.
  regex.exec = (text) => {
    if (text.length < MIN_TIMED_LENGTH) return exec(text);
    let found: RegExpExecArray | null = null;
    if (limit(() => void (found = exec(text)), MAX_SECONDS * 1000)) return found;
    return fail(
      `This regular expression is too slow: it was stopped after ${MAX_SECONDS} seconds on ${quote(text)}, which has ` +
        `${formatCount(text.length)} characters. Avoid repetitions that can match the same text, as in (a+)+ or .*.*`,
    );
  };
  return regex;
}
