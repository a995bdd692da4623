import { compileRegex, groupCount } from './regex';
import type { Scanner } from './scanner';

/** What `={name}` and `%{variable}` stand for at one match. */
export type LookUp = (sign: '=' | '%', name: string) => string;

export type NewLabel = (label: string, lookUp: LookUp) => string;

const REFERENCE = /\\(.)|\$(\d)|([=%])\{([^}]*)\}/gs;

export const unescaped = (text: string): string => text.replace(/\\(.)/gs, '$1');

/** Reads `NP`, `/any text/` or `/regex/replacement/`. `check` is called with each name in it and its offset. */
export function readNewLabel(scanner: Scanner, check: (sign: '=' | '%', name: string, at: number) => void): NewLabel {
  const start = scanner.next();
  const refuseSpaces = (label: string): string =>
    /^\S+$/.test(label) ? label : scanner.fail('A label cannot be empty or hold a space.', start);
  if (!scanner.sees(/\/\S|"[^"\s]+"|\|[^|\s]+\|/)) {
    const written = scanner.take(/[^\s[\];]+|;(?=\s*(?:$|[\];]))/)?.[0] ?? scanner.expected('the new label');
    return () => written;
  }
  const first = scanner.sees(/\|/) ? scanner.take(/\|([^|]+)\|/)![1] : scanner.delimited();
  const rest = scanner.text[start] === '/' ? scanner.adjoining(/((?:\\.|[^\\/\s])*)\//s) : undefined;
  if (!rest) {
    const label = refuseSpaces(unescaped(first));
    return () => label;
  }

  const regex = compileRegex(scanner, first, start, { isGlobal: true });
  for (const { 2: group, 3: sign, 4: name, index } of rest[1].matchAll(REFERENCE)) {
    if (sign) check(sign as '=' | '%', name, rest.index + index);
    if (Number(group) > groupCount(regex))
      scanner.fail(`The regular expression has no group ${group}.`, rest.index + index);
  }
  return (label, lookUp) =>
    label.replace(regex, (...groups: (string | undefined)[]) =>
      rest[1].replace(REFERENCE, (_, escaped?: string, group?: string, sign?: '=' | '%', name?: string) =>
        sign ? lookUp(sign, name!) : (escaped ?? groups[Number(group)] ?? ''),
      ),
    );
}
