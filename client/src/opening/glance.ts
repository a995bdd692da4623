import { URI, Utils } from 'vscode-uri';
import type { Lines } from '../text/ranges';

/** Extensions that corpora and grammars often have, and that belong to others too. */
const SHARED_EXTENSIONS = ['', '.txt', '.cfg', '.gr', '.lt', '.psd', '.tt', '.iob', '.conll', '.vrt'];

/** This many lines are enough to get past a licence at the top. */
const HEAD_LINES = 300;
const HEAD_CHARACTERS = 100_000;
const JUDGED_LINES = 40;
const JUDGED_CHARACTERS = 300;

/** Comments, markup, rulers and headers: any kind of file can have them. */
const UNINFORMATIVE_LINE = /^(?:$|#|%|;;|\/\/|\/~?\*|\*x\*|====|-DOCSTART-|<[^<>]*>$|Grammar with \d)/;
const RULE = /^(?:[[\d.+-]\S*\s+)?[^\s=]+?\s*(?:--?>|→|::=|\|\|\|)|^\|.*[^|]$/;
const TREE = /^\(\s*[^\s()]*\s*(?:\(|$)|^\([^\s()a-z]+ [^\s()]+\)/;
const TAGGED_TOKEN = /[^/][/_|][^/_|]+$/;
const TAG_LIKE = /^(?:[A-Z][A-Z\d$+*-]*|[BI]-\S+)$/;
const NUMBER = /^-?[\d.,]*\d(?:e-?\d+)?$/;

export function hasSharedExtension(path: string): boolean {
  const file = URI.file(path);
  return !Utils.basename(file).startsWith('.') && SHARED_EXTENSIONS.includes(Utils.extname(file).toLowerCase());
}

export function firstLines(document: Lines): string[] {
  const lines: string[] = [];
  let room = HEAD_CHARACTERS;
  while (room > 0 && lines.length < Math.min(document.lineCount, HEAD_LINES)) {
    const line = document.lineAt(lines.length).text.slice(0, room);
    lines.push(line);
    room -= line.length;
  }
  return lines;
}

function couldBeOurs(line: string): boolean {
  if (RULE.test(line) || TREE.test(line) || line.includes('\t')) return true;
  const fields = line.split(/ +/).filter((field) => field !== '[' && field !== ']');
  const taggedCount = fields.filter((field) => TAGGED_TOKEN.test(field) && !field.includes('://')).length;
  if (taggedCount * 2 > fields.length) return true;
  // Columns, or a rule with its weight and no arrow.
  const hasWeight = fields.length > 2 && (NUMBER.test(fields[0]) || NUMBER.test(fields[fields.length - 1]));
  return (fields.length <= 4 || hasWeight) && fields.slice(hasWeight ? 0 : 1).some((field) => TAG_LIKE.test(field));
}

/** Whether the first lines are worth starting the server for. In doubt it returns true, since the server decides. */
export function looksPromising(lines: string[]): boolean {
  const judged = lines
    .map((line) => line.slice(0, JUDGED_CHARACTERS).trim())
    .filter((line) => !UNINFORMATIVE_LINE.test(line))
    .slice(0, JUDGED_LINES);
  return judged.length > 0 && judged.filter(couldBeOurs).length * 3 >= judged.length;
}
