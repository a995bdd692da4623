import type { Lines } from '../lines';
import type { Problem } from '../problem';

export function checkArpa(lines: Lines): Problem[] {
  return lines.flatMap(() => []);
}
