import { conflictsIn } from '../../../protocol/conflicts';
import { counted, formatCount } from '../../../protocol/numbers';
import type { Code } from '../../../protocol/settings';
import { NgramTrie, ROOT } from '../../estimation/smoothing/trie';
import { contentRange, type Lines } from '../../formats/lines';
import { conflictProblem } from '../../formats/merge-conflicts';
import { problem, quote, type Problem } from '../../formats/problem';
import { canonical } from '../../text/spelling';
import { splitAtSpaces } from '../../text/tokenizer';
import type { Checkpoint } from '../../util/errors';
import type { BackOffTables } from './back-off-model';
import { END, newVocabulary, START, UNKNOWN } from './vocabulary';

/** ARPA's way to write the logarithm of zero. */
export const LOG_ZERO = -99;

/** Rounding leaves some toolkits with a probability just above 1. */
const ROUNDING = 1e-4;
const MAX_NGRAM_LENGTH = 100;
const LINES_PER_CHECKPOINT = 20_000;

const COUNT_LINE = /^ngram\s+(\d+)\s*=\s*(\d+)$/i;
const SECTION_LINE = /^\\(\d+)-grams\s*:$/i;

export interface Arpa {
  /** The tables are absent if the file cannot be used. The first error then says why. */
  tables?: BackOffTables;
  problems: Problem[];
}

/** Parses a base-10 logarithm. It returns NaN if the field is not a number. */
function logarithmOf(field: string): number {
  let value = Number(field);
  if (Number.isNaN(value))
    value = /^-inf(?:inity)?$/i.test(field) ? -Infinity : Number(field.replace(',', '.').replace('−', '-'));
  return value <= LOG_ZERO ? -Infinity : value === Infinity ? NaN : value;
}

class ArpaReader {
  readonly problems: Problem[] = [];
  private readonly words = newVocabulary();
  private readonly trie: NgramTrie;
  /** The log probability of each n-gram, or NaN if no line has listed it. */
  private readonly log10s: number[] = [];
  private readonly backOffs: number[] = [];
  /** The n-gram counts that the header declares, by n-gram length. */
  private readonly declared = new Map<number, { count: number; line: number }>();
  private readonly found = new Map<number, number>();
  private length = 0;
  private order = 0;
  private readonly unknownSpelling: string;

  constructor(private readonly lines: Lines) {
    this.trie = new NgramTrie(lines.length);
    for (const word of [UNKNOWN, START, END]) this.trie.extend(ROOT, word);
    this.unknownSpelling = lines.some((line) => line.includes('<unk>')) ? '<unk>' : '<UNK>';
  }

  read(checkpoint?: Checkpoint): BackOffTables | undefined {
    const { lines } = this;
    const data = lines.findIndex((line) => line.trim().toLowerCase() === '\\data\\');
    if (data < 0)
      return this.report('syntax', 0, 'An ARPA model starts with a line “\\data\\”, and this file has none.');
    const variant = lines.slice(0, data).findIndex((line) => /^[iq]ARPA\b/.test(line));
    if (variant >= 0)
      return this.report(
        'syntax',
        variant,
        'This is a format of IRSTLM’s own. “compile-lm --text=yes” turns it into ARPA.',
      );

    const conflicts = conflictsIn(lines);
    if (conflicts.length > 0) {
      for (const conflict of conflicts) this.problems.push(conflictProblem(lines, conflict));
      return undefined;
    }

    let [last, hasEnded] = [data, false];
    for (let line = data + 1; line < lines.length && !hasEnded; line++) {
      if (line % LINES_PER_CHECKPOINT === 0) checkpoint?.();
      const fields = splitAtSpaces(lines[line]);
      if (fields.length === 0 || fields[0].startsWith('#')) continue;
      last = line;
      if (this.length > 0 && !fields[0].startsWith('\\')) this.readNgram(fields, line);
      else if (fields[0].toLowerCase() === '\\end\\') hasEnded = true;
      else this.readHeading(lines[line].trim(), line);
    }
    if (!hasEnded) this.report('syntax', last, 'The line “\\end\\” is missing, so the file may be cut short.');
    for (const [length, { count, line }] of this.declared) {
      const found = this.found.get(length) ?? 0;
      const message = `The header promises ${counted(count, `${length}-gram`)}, and the file has ${formatCount(found)}.`;
      if (found !== count) this.report('syntax', line, message, { severity: 'warning' });
    }
    return this.order > 0 ? this.tables() : this.report('syntax', data, 'The model has no 1-grams.');
  }

  private report(code: Code, line: number, message: string, more?: Partial<Problem>): undefined {
    this.problems.push(problem(code, contentRange(line, this.lines[line]), message, more));
  }

  private readHeading(text: string, line: number): void {
    const count = COUNT_LINE.exec(text);
    const length = Number(SECTION_LINE.exec(text)?.[1]);
    if (count) this.declared.set(Number(count[1]), { count: Number(count[2]), line });
    else if (length >= 1 && length <= MAX_NGRAM_LENGTH) this.length = length;
    else
      this.report(
        'syntax',
        line,
        `Expected “ngram N=COUNT”, “\\N-grams:” for N up to ${MAX_NGRAM_LENGTH}, or “\\end\\”.`,
      );
  }

  private readNgram(fields: string[], line: number): void {
    const { length, trie, words, log10s, backOffs } = this;
    this.found.set(length, (this.found.get(length) ?? 0) + 1);
    const log10 = logarithmOf(fields[0]);
    if (Number.isNaN(log10))
      return this.report('missing-probability', line, `Expected a base-10 logarithm, not ${quote(fields[0])}.`);
    const backOff = fields.length === length + 2 ? logarithmOf(fields[length + 1]) : 0;
    if (fields.length <= length || fields.length > length + 2 || Number.isNaN(backOff))
      return this.report(
        'syntax',
        line,
        `Expected a logarithm, ${counted(length, 'word')} and perhaps a back-off weight.`,
      );
    if (log10 > ROUNDING)
      this.report('probability-range', line, `${fields[0]} is the logarithm of more than 1. It is read as 0.`);

    let node = ROOT;
    for (let at = 1; at <= length; at++) {
      const word = fields[at] === this.unknownSpelling ? '<unk>' : canonical(fields[at]);
      const id = length === 1 ? words.intern(word) : words.find(word);
      if (id === undefined) return this.report('undefined-symbol', line, `${quote(word)} is not among the 1-grams.`);
      node = trie.extend(node, id);
    }
    this.padToTrie();
    if (!Number.isNaN(log10s[node]))
      return this.report('duplicate-rule', line, `This ${length}-gram is listed before, and only the first counts.`);
    log10s[node] = Math.min(0, log10);
    backOffs[node] = backOff;
    this.order = Math.max(this.order, length);
  }

  private padToTrie(): void {
    while (this.log10s.length < this.trie.size) {
      this.log10s.push(NaN);
      this.backOffs.push(0);
    }
  }

  /** Builds the tables. An n-gram that is only implied by longer ones gets its probability by backing off. */
  private tables(): BackOffTables {
    const { trie, words } = this;
    this.padToTrie();
    const [log10s, backOffs] = [Float64Array.from(this.log10s), Float64Array.from(this.backOffs)];
    const isImplied = new Uint8Array(trie.size);
    log10s[ROOT] = -Infinity;
    let { order } = this;
    for (let node = 1; node < trie.size; node++) {
      if (!Number.isNaN(log10s[node])) continue;
      isImplied[node] = 1;
      log10s[node] = backOffs[trie.histories[node]] + log10s[trie.suffixes[node]];
    }
    // Pruning can empty the highest order and leave the back-off weights below it.
    if (this.declared.get(order + 1)?.count === 0) order++;
    for (let node = 1; node < trie.size; node++) order = Math.max(order, trie.lengths[node]);
    return { words, order, trie, log10s, backOffs, isImplied };
  }
}

/** Reads what SRILM, IRSTLM and KenLM write. A line with an error is left out. */
export function readArpa(lines: Lines, checkpoint?: Checkpoint): Arpa {
  const reader = new ArpaReader(lines);
  const tables = reader.read(checkpoint);
  return { tables, problems: reader.problems };
}
