import type { CheckSettings } from '../../protocol/settings';
import { checkSource } from '../operations/check';
import type { TextSource } from '../sources/source';
import type { Problem } from './types';

export function problemRows(source: TextSource, settings: CheckSettings): Problem[] {
  return checkSource(source, settings).map(({ range: { start }, severity, code, message }) => ({
    file: source.name,
    line: start.line + 1,
    column: start.character + 1,
    severity,
    code,
    message,
  }));
}
