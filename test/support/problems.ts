import { applyEdits } from '../../server/src/core/formats/lines';
import { checkSource } from '../../server/src/core/operations/check';
import { sourceOfText } from '../../server/src/core/sources/source';
import { DEFAULT_SETTINGS } from '../../server/src/protocol/settings';

export const problemsOf = (name, text, settings = {}) =>
  checkSource(sourceOfText(name, text), { ...DEFAULT_SETTINGS.check, ...settings });

/** Each problem as `line code`, without the notes on how the file was read. */
export const codesOf = (name, text, settings?) =>
  problemsOf(name, text, settings)
    .filter(({ code }) => code !== 'read-as')
    .map(({ range, code }) => `${range.start.line + 1} ${code}`);

/** The text after the first fix of the first problem with this code. */
export const firstFix = (name, text, code) =>
  applyEdits(
    text,
    problemsOf(name, text)
      .find((problem) => problem.code === code)
      .fixes()[0].edits,
  );
