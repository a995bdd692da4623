import type { WordClass } from '../../models/automaton/alphabet';
import { canonical } from '../../models/text/spelling';
import { splitAtSpaces } from '../../models/text/tokenizer';
import type { Lines } from '../lines';

export interface ClassProblem {
  /** From 0. */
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
/** A comma between digits is part of a number, except in a table. */
const fieldPattern = (within: string): RegExp =>
  new RegExp(String.raw`(?:${QUOTED})(?= *(?:[${SEPARATORS}]|$))|[^ ${SEPARATORS}](?:${within}[^${SEPARATORS}])*`, 'g');
const LIST_FIELD = fieldPattern(String.raw`(?<=\d),(?=\d{3}\b)|`);
const TABLE_FIELD = fieldPattern('');
const WHOLLY_QUOTED = new RegExp(`^(?:${QUOTED})$`);
const CLASS_TITLE = /^(?:class|category|cluster|label|tag|type)(?:[ _]?name)?$/i;
const MEMBER_TITLE = /^(?:word|member|token|phrase|term|value)s?$/i;

function unquoted(field: string): string {
  const text = field.trim();
  return WHOLLY_QUOTED.test(text) ? text.slice(1, -1).replaceAll('""', '"') : text;
}

const fieldsOf = (text: string, pattern: RegExp): string[] => (text.match(pattern) ?? []).map(unquoted);

/** With separators, a member can hold spaces. Without, spaces separate. */
function membersOf(text: string): string[] {
  const list = text.replace(/[ \t]+# .*$/, '').replace(/^\[(.*)\]$|^\{(.*)\}$/, '$1$2');
  const fields = list.match(LIST_FIELD) ?? [];
  return fields[0] === list ? fieldsOf(list, SPACED_FIELD) : fields.map(unquoted);
}

const headOf = (text: string): RegExpExecArray | null => HEADING.exec(text) ?? MARKED.exec(text);

/** `CITY: boston, new york`. Further lines add to the class above, and under a bare heading each is one member. */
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

/** Of two columns, that of the classes repeats itself, or else is in capitals. */
function isClassSecond(table: readonly string[][]): boolean {
  if (table.some((fields) => fields.length > 2)) return false;
  const pairs = table.filter((fields) => fields.length === 2);
  const [first, second] = [0, 1].map((column) => new Set(pairs.map((fields) => fields[column])));
  const isCapitals = (names: Set<string>): boolean => [...names].every((name) => /^\P{Ll}*\p{Lu}\P{Ll}*$/u.test(name));
  return isCapitals(first) === isCapitals(second) ? second.size < first.size : isCapitals(second);
}

/** A class and its members on each row, or a word and its class. */
function readTable(rows: readonly Row[], problems: ClassProblem[]): Entry[] {
  const hasSeparators = rows.filter(({ text }) => /[\t,;|]/.test(text)).length > rows.length / 2;
  const table = rows.map(({ text }) => fieldsOf(text, hasSeparators ? TABLE_FIELD : SPACED_FIELD));
  const header = table
    .slice(0, 3)
    .findIndex((own) => own.some((field) => CLASS_TITLE.test(field)) && own.some((field) => MEMBER_TITLE.test(field)));
  const isReversed = header >= 0 ? MEMBER_TITLE.test(table[header][0]) : isClassSecond(table);
  return rows.flatMap(({ line }, index) => {
    if (index <= header || table[index].length === 0) return [];
    const [name, ...members] = isReversed ? table[index].slice(0, 2).reverse() : table[index];
    if (members.length === 0) problems.push({ line, message: 'left out: it needs a class and at least one word' });
    // SRILM gives a probability, and then one member.
    const isWeighted = !hasSeparators && members.length > 1 && /^(?:0?\.\d+|1\.0+|[\d.]+e-\d+)$/.test(members[0]);
    return { line, name, members: isWeighted ? [members.slice(1).join(' ')] : members };
  });
}

/** Reads lists, sections or a table. A member that two classes claim stays in the first. */
export function readWordClasses(lines: Lines): { classes: WordClass[]; problems: ClassProblem[] } {
  const rows = lines
    .map((text, line) => ({ line, text: text.trim() }))
    .filter(({ text }) => text !== '' && !COMMENT.test(text) && !/^sep=.$/.test(text));
  const problems: ClassProblem[] = [];
  const isListed = rows.slice(0, 2).some(({ text }) => headOf(text));
  const classes = new Map<string, WordClass>();
  const owners = new Map<string, string>();
  for (const entry of (isListed ? readLists : readTable)(rows, problems)) {
    const name = canonical(entry.name).replace(/^<(.+)>$/, '$1');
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
