import type { Lines } from '../../formats/lines';
import { canonical } from '../../text/spelling';
import { splitAtSpaces } from '../../text/tokenizer';
import type { WordClass } from './alphabet';

export interface ClassProblem {
  /** The line number, counted from 0. */
  line: number;
  message: string;
}

interface Entry {
  line: number;
  name: string;
  members: string[];
}

interface Row {
  line: number;
  text: string;
}

const COMMENT = /^(?:#|\/\/)/;
const HEADING = /^\[([^\]]+)\]()$/;
/** A name, and a colon, an equals sign or an arrow. A colon between digits is part of a time. */
const MARKED = /^([^\t,;:=：]+?)[ \t]*(?:::=|:=|->|→|=|：|(?<!\d):|:(?!\d))[ \t]*(.*)$/;
const QUOTED = String.raw`"(?:[^"]|"")+"|'[^']+'|“[^”]+”`;
const SEPARATORS = String.raw`\t,;|，、،`;
const SPACED_FIELD = new RegExp(String.raw`(?:${QUOTED})(?= |$)|[^ ]+`, 'g');
/** A comma before three digits is part of a number. */
const LIST_FIELD = new RegExp(
  String.raw`(?:${QUOTED})(?= *(?:[${SEPARATORS}]|$))|[^ ${SEPARATORS}](?:(?<=\d),(?=\d{3}\b)|[^${SEPARATORS}])*`,
  'g',
);
const WHOLLY_QUOTED = new RegExp(`^(?:${QUOTED})$`);
const CLASS_TITLE = /^(?:class|category|cluster|label|tag|type)(?:[ _]?name)?$/i;
const MEMBER_TITLE = /^(?:word|member|token|phrase|term|value)s?$/i;

function unquoted(field: string): string {
  const text = field.trim();
  return WHOLLY_QUOTED.test(text) ? text.slice(1, -1).replaceAll('""', '"') : text;
}

const fieldsOf = (text: string, pattern: RegExp): string[] => (text.match(pattern) ?? []).map(unquoted);

/** Splits a list into members. If it has separators, a member can contain spaces. Otherwise spaces separate them. */
function membersOf(text: string): string[] {
  const list = text.replace(/[ \t]+# .*$/, '').replace(/^\[(.*)\]$|^\{(.*)\}$/, '$1$2');
  const fields = list.match(LIST_FIELD) ?? [];
  return fields[0] === list ? fieldsOf(list, SPACED_FIELD) : fields.map(unquoted);
}

const headOf = (text: string): RegExpExecArray | null => HEADING.exec(text) ?? MARKED.exec(text);

/**
 * Reads lists such as `CITY: boston, new york`. Further lines add to the class above. Under a bare heading, a line is
 * not split at spaces.
 */
function readLists(rows: readonly Row[], problems: ClassProblem[]): Entry[] {
  let name: string | undefined;
  let isOnePerLine = false;
  return rows.flatMap(({ line, text }) => {
    const head = headOf(text);
    if (head) [name, isOnePerLine] = [unquoted(head[1]), head[2] === ''];
    if (name === undefined) {
      problems.push({ line, message: 'left out: no class is named before it' });
      return [];
    }
    const list = head ? head[2] : text.replace(/^[-*•] +/, '');
    return { line, name, members: isOnePerLine ? fieldsOf(list, LIST_FIELD) : membersOf(list) };
  });
}

/** Splits the rows into cells at the first separator that most rows have, or else at spaces. */
function cellsOf(rows: readonly Row[]): { table: string[][]; isSpaced: boolean } {
  const separator = [...'\t;,|'].find(
    (candidate) => rows.filter(({ text }) => text.includes(candidate)).length > rows.length / 2,
  );
  if (!separator) return { table: rows.map(({ text }) => fieldsOf(text, SPACED_FIELD)), isSpaced: true };
  const cell = new RegExp(`(?<=^|[${separator}])(?: *(?:${QUOTED}) *(?=[${separator}]|$)|[^${separator}]*)`, 'g');
  return { table: rows.map(({ text }) => fieldsOf(text, cell)), isSpaced: false };
}

/** Whether the classes are in the second column. The class column is in capitals, or else has fewer distinct values. */
function isClassSecond(table: readonly string[][]): boolean {
  const rows = table.filter((cells) => cells.length >= 2);
  const [first, second] = [0, 1].map((column) => new Set(rows.map((cells) => cells[column])));
  const isCapitals = (names: Set<string>): boolean => [...names].every((name) => /^\P{Ll}*\p{Lu}\P{Ll}*$/u.test(name));
  const isPairs = rows.every((cells) => cells.length === 2);
  return isPairs && isCapitals(first) !== isCapitals(second) ? isCapitals(second) : second.size < first.size;
}

/** Reads a table. Each row has a class and its members, or a word and its class, or the columns that a header names. */
function readTable(rows: readonly Row[], problems: ClassProblem[]): Entry[] {
  const { table, isSpaced } = cellsOf(rows);
  const titles = table
    .slice(0, 3)
    .map((cells) => [CLASS_TITLE, MEMBER_TITLE].map((title) => cells.findIndex((cell) => title.test(cell))));
  const header = titles.findIndex((columns) => !columns.includes(-1));
  const filled = table.map((cells) => cells.filter((cell) => cell !== ''));
  const isReversed = isClassSecond(filled);
  return rows.flatMap(({ line }, index) => {
    if (index <= header || filled[index].length === 0) return [];
    let cells = isReversed ? filled[index].slice(0, 2).reverse() : filled[index];
    if (header >= 0) {
      // Extra cells are more members, unless the header has titles for them.
      const more = titles[header][1] === table[header].length - 1 ? table[index].slice(table[header].length) : [];
      cells = [...titles[header].map((column) => table[index][column]), ...more];
    }
    const [name, ...members] = cells;
    if (!name || !members[0]) {
      problems.push({ line, message: 'left out: it needs a class and at least one word' });
      return [];
    }
    // SRILM gives a probability, and then one member.
    const isWeighted = isSpaced && members.length > 1 && /^(?:0?\.\d+|1\.0+|[\d.]+e-\d+)$/.test(members[0]);
    return { line, name, members: isWeighted ? [members.slice(1).join(' ')] : members };
  });
}

const normalizedName = (name: string): string => name.normalize('NFKC').toLowerCase().replace(/\.$/, '');

/** Reads lists, sections or a table. A member that two classes claim stays in the first. */
export function readWordClasses(lines: Lines): { classes: WordClass[]; problems: ClassProblem[] } {
  const rows = lines
    .map((text, line) => ({ line, text: text.trim() }))
    .filter(({ text }) => text !== '' && !COMMENT.test(text) && !/^sep=.$/.test(text));
  const problems: ClassProblem[] = [];
  const isListed = rows.slice(0, 2).some(({ text }) => headOf(text));
  const classes = new Map<string, WordClass>();
  const owners = new Map<string, string>();
  const spellings = new Map<string, string>();
  for (const entry of (isListed ? readLists : readTable)(rows, problems)) {
    const name = canonical(entry.name).replace(/^<(.+)>$/, '$1');
    const similarName = spellings.get(normalizedName(name));
    if (similarName === undefined) spellings.set(normalizedName(name), name);
    else if (similarName !== name && !classes.has(name))
      problems.push({ line: entry.line, message: `${name} is taken as another class than ${similarName}` });
    for (const words of entry.members.map((member) => splitAtSpaces(member).map(canonical))) {
      const member = words.join(' ');
      const owner = owners.get(member);
      if (owner !== undefined && owner !== name)
        problems.push({ line: entry.line, message: `“${member}” is already in ${owner}, and stays there` });
      if (owner !== undefined || member === '') continue;
      owners.set(member, name);
      (classes.get(name) ?? classes.set(name, { name, members: [] }).get(name)!).members.push(words);
    }
  }
  return { classes: [...classes.values()], problems };
}
