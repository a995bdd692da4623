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
