import { existsSync } from 'node:fs';
import type { Command } from 'commander';
import { widthOf } from '../formats/width';
import { PatternError } from '../formats/patterns/scanner';
import { UserError } from '../models/errors';

/** Shows a mistake in a pattern with a caret under its character. */
export async function pointingAtMistakes(work: () => Promise<void>): Promise<void> {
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
