import type { Scanner } from './scanner';
import { timeLimited } from './slow-regex';

const WORD_CHARACTERS = String.raw`\p{L}\p{M}\p{N}_`;
const WORD_EDGE = `(?<=[${WORD_CHARACTERS}])(?![${WORD_CHARACTERS}])|(?<![${WORD_CHARACTERS}])(?=[${WORD_CHARACTERS}])`;

/** POSIX's classes, which CQL writes as `[:upper:]` and Java as `\p{Upper}`. */
const CLASSES: ReadonlyMap<string, string> = new Map([
  ['alpha', String.raw`\p{L}`],
  ['upper', String.raw`\p{Lu}`],
  ['lower', String.raw`\p{Ll}`],
  ['digit', String.raw`\p{Nd}`],
  ['alnum', String.raw`\p{L}\p{Nd}`],
  ['punct', String.raw`\p{P}\p{S}`],
  ['xdigit', String.raw`\p{ASCII_Hex_Digit}`],
  ['space', String.raw`\s`],
]);

export const escapeRegex = (text: string): string => text.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&');

/** Translates Java and Perl regex syntax that users expect, but that JavaScript's Unicode mode rejects. */
function translated(source: string): string {
  let isInClass = false;
  return source.replace(/\\p\{(\w+)\}|\[:(\w+):\]|\\.|\{\d+(?:,\d*)?\}|\\P\{.*?\}|[[\]{}]/gsu, (piece, ...groups) => {
    const [java, posix, at] = groups as [string | undefined, string | undefined, number];
    const members = piece === '\\w' ? WORD_CHARACTERS : CLASSES.get((java ?? posix ?? '').toLowerCase());
    if (members) return isInClass ? members : `[${members}]`;
    if (posix) throw new SyntaxError(`there is no class ${piece}`);
    if (piece === '[' && isInClass && source.endsWith('&&', at)) throw new SyntaxError('classes cannot be intersected');
    if ((piece === '\\b' || piece === '\\B') && !isInClass) return `(?${piece === '\\b' ? ':' : '!'}${WORD_EDGE})`;
    if (piece === '\\W' && !isInClass) return `[^${WORD_CHARACTERS}]`;
    if (/^\\[^A-Za-z\d]$/u.test(piece)) return `\\u{${piece.codePointAt(1)!.toString(16)}}`;
    if (piece === '[' || (piece === ']' && isInClass)) isInClass = piece === '[';
    else if (piece === ']') return '\\]';
    else if (piece === '{' || piece === '}') {
      const isOfEscape = /\\[pPu](?:\{[^{}]*)?$/.test(source.slice(0, at));
      return isOfEscape ? piece : `\\${piece}`;
    }
    return piece;
  });
}

interface RegexOptions {
  ignoresCase?: boolean;
  isWhole?: boolean;
  isGlobal?: boolean;
}

/** `offset` is where `source` stands in the scanner's text. */
export function compileRegex(scanner: Scanner, source: string, offset: number, options: RegexOptions = {}): RegExp {
  const plain = source.replace(/^(\^?)\(\?iu?\)/, '$1').replace(/^(\^?)\(\?iu?:(?=[^()]*\)\$?$)/, '$1(?:');
  const flags = `su${options.ignoresCase || plain !== source ? 'i' : ''}${options.isGlobal ? 'g' : ''}`;
  try {
    const regex = new RegExp(translated(plain.normalize('NFC')), flags);
    const whole = options.isWhole ? new RegExp(`^(?:${regex.source})$`, flags) : regex;
    return timeLimited(whole, (reason) => scanner.fail(reason, offset));
  } catch (error) {
    const cause = (error as Error).message.split(': ').at(-1)!.toLowerCase();
    return scanner.fail(`This regular expression is not valid: ${cause}.`, offset);
  }
}

export const groupCount = ({ source, flags }: RegExp): number => new RegExp(`${source}|`, flags).exec('')!.length - 1;
