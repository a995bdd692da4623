import { formatCount } from '../../protocol/numbers';
import { quote } from '../formats/problem';

/** Runs `work`, and tells whether it ended within `ms` milliseconds. Otherwise it has been stopped. */
export type TimeLimiter = (work: () => void, ms: number) => boolean;

/** One expression may spend this long on texts that each take more than `SLOW_MS`. */
const MAX_SECONDS = 5;
const SLOW_MS = 50;
/** Limiting every word would slow an ordinary search, so a shorter one is limited only if it is the longest so far. */
const ALWAYS_LIMITED_LENGTH = 12;

let limiter: TimeLimiter | undefined;

/** Makes all patterns read from now on give up on a runaway expression, for front ends with no Cancel button. */
export function limitRegexesWith(chosen: TimeLimiter): void {
  limiter = chosen;
}

/** Backtracking explodes only in a repeated group, or with several repetitions in a row. */
function canRunAway(source: string): boolean {
  const skeleton = source.replace(/\\[pPu]\{.*?\}|\\.|\[(?:\\.|[^\]\\])*\]|(?<=\()\?/gsu, 'x');
  return /\)[*+{]/.test(skeleton) || skeleton.split(/[*+?{]/).length > 4;
}

/** Adds the time limit, if one is set, to an expression. If matching takes too long, `fail` gets the reason. */
export function timeLimited(regex: RegExp, fail: (reason: string) => never): RegExp {
  const limit = limiter;
  if (!limit || !canRunAway(regex.source)) return regex;
  const exec = regex.exec.bind(regex);
  let [remainingMs, longest] = [MAX_SECONDS * 1000, 0];
  // `test` and `replace` both call `exec`.
  regex.exec = (text) => {
    let found: RegExpExecArray | null = null;
    const work = (): void => {
      const start = performance.now();
      found = exec(text);
      const elapsed = performance.now() - start;
      if (elapsed > SLOW_MS) remainingMs -= elapsed;
    };
    if (text.length < ALWAYS_LIMITED_LENGTH && text.length <= longest) work();
    else if (!limit(work, Math.ceil(remainingMs))) remainingMs = 0;
    longest = Math.max(longest, text.length);
    if (remainingMs > 0) return found;
    return fail(
      `This regular expression is too slow: after ${MAX_SECONDS} seconds it was stopped on ${quote(text)}, which has ` +
        `${formatCount(text.length)} characters. Avoid repetitions that can match the same text, as in (a+)+ or .*.*`,
    );
  };
  return regex;
}
