import { existsSync } from 'node:fs';
import { createContext, Script, type Context } from 'node:vm';
import type { Command } from 'commander';
import { widthOf } from '../core/formats/width';
import { PatternError } from '../core/search/scanner';
import { limitRegexesWith, type TimeLimiter } from '../core/search/slow-regex';
import { UserError } from '../core/util/errors';

let timed: { script: Script; context: Context } | undefined;

/** Runs `work` as a script with a timeout, which is the only way to stop a running regular expression. */
const endsWithin: TimeLimiter = (work, timeout) => {
  const { script, context } = (timed ??= { script: new Script('work()'), context: createContext() });
  try {
    script.runInContext(Object.assign(context, { work }), { timeout });
    return true;
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'ERR_SCRIPT_EXECUTION_TIMEOUT') return false;
    throw error;
  }
};

/** Runs `work`, and shows an error in a pattern, or a regular expression that takes too long, with a caret under it. */
export async function pointingAtMistakes(work: () => Promise<void>): Promise<void> {
  limitRegexesWith(endsWithin);
  try {
    await work();
  } catch (error) {
    if (!(error instanceof PatternError)) throw error;
    const line = error.problem.text.replace(/\s/g, ' ');
    throw new UserError(`${error.message}\n  ${line}\n  ${' '.repeat(widthOf(line.slice(0, error.problem.offset)))}^`);
  }
}

/** A pattern may start with a hyphen, as `-NONE-` does, so only what follows it can be an unknown option. */
export function allowHyphenatedPattern(command: Command): void {
  command.allowUnknownOption().hook('preAction', () => {
    const unknown = command.args.find(
      (argument, at) => (at === 0 ? /^--\w/ : /^--?\w/).test(argument) && !existsSync(argument),
    );
    if (unknown) command.error(`error: unknown option '${unknown}'`);
  });
}
