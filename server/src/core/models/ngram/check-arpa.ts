import type { Lines } from '../../formats/lines';
import type { Problem } from '../../formats/problem';
import { readArpa } from './read-arpa';

export function checkArpa(lines: Lines): Problem[] {
  return readArpa(lines).problems.sort((a, b) => a.range.start.line - b.range.start.line);
}
