import type { Lines } from '../lines';
import type { Problem } from '../problem';
import { readArpa } from './read';

export function checkArpa(lines: Lines): Problem[] {
  return readArpa(lines).problems.sort((a, b) => a.range.start.line - b.range.start.line);
}
