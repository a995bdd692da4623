import iconv from 'iconv-lite';
import { runtime } from '#runtime';

/** Decodes in any encoding that iconv knows, and drops a byte order mark. In a browser, iconv's own UTF-8 is slow. */
export function decodeAs(bytes: Uint8Array, name: string): string {
  if (!/^utf-?8$/i.test(name)) return iconv.decode(runtime.forIconv(bytes), name);
  const text = runtime.toText(bytes, 'utf8');
  return text.startsWith('\uFEFF') ? text.slice(1) : text;
}

// General detectors go by the whole text, and tags make most of a corpus ASCII. So only the other bytes vote here.

const MAX_RUNS = 5000;

/** Half of the Russian alphabet, which makes up six letters in seven of its running text. */
const COMMON_CYRILLIC = /[оеаинтсрвлкмдпуя]/g;

/** GBK's rows of punctuation and of common characters. */
const COMMON_GBK = /^(?:[\xa1-\xa3\xb0-\xd7][\xa1-\xfe])+$/;

/** Guesses Windows-1252, Windows-1251, KOI8-R or GBK for bytes that are not Unicode. */
export function guessLegacyEncoding(bytes: Uint8Array): string {
  const text = runtime.toText(bytes, 'latin1');
  const runs: string[] = [];
  let latinBytes = 0;
  for (const { 0: run, index } of text.matchAll(/[\x80-\xff]+/g)) {
    if (runs.push(run) > MAX_RUNS) break;
    // An accent stands among ASCII letters, and a curly quote or a dash stands alone.
    const touchesLetter = /[A-Za-z]/.test(text.charAt(index - 1) + text.charAt(index + run.length));
    if (run.length === 1 || (run.length === 2 && touchesLetter)) latinBytes += run.length;
  }
  const high = runs.join('');
  if (latinBytes * 2 >= high.length) return 'Windows-1252';

  // Each of the two Cyrillic encodings reads the other's small letters as capitals, so those count for less.
  const cyrillicScore = (name: string): number => {
    const letters = decodeAs(runtime.toBytes(high, 'latin1'), name);
    const [small, all] = [letters, letters.toLowerCase()].map((variant) => variant.match(COMMON_CYRILLIC)?.length ?? 0);
    return (0.2 * small + 0.8 * all) / high.length;
  };
  const scores: [string, number][] = [
    ['Windows-1251', cyrillicScore('Windows-1251')],
    ['KOI8-R', cyrillicScore('KOI8-R')],
    [
      'GBK',
      decodeAs(bytes, 'GBK').slice(0, -1).includes('\uFFFD')
        ? 0
        : runs.filter((run) => COMMON_GBK.test(run)).join('').length / high.length,
    ],
  ];
  return scores.reduce((best, other) => (other[1] > best[1] ? other : best))[0];
}
