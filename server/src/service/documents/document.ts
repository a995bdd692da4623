import { detectFormat, isCorpusFormat, isGrammarFormat, readsAlike, type Format } from '../../core/formats/detect';
import type { WrittenGrammar } from '../../core/formats/grammar/written-grammar';
import { lineEndOf, positionAfter, rangeOnLine, splitLines } from '../../core/formats/lines';
import type { SourceOptions } from '../../core/sources/source';
import { UserError } from '../../core/util/errors';
import { isDeepEqual } from '../../protocol/equal';
import type { FormatName } from '../../protocol/request-parts';
import type { ReadOptions } from '../../protocol/settings';
import type { Position, Range } from '../../protocol/text';
import { Guesses } from '../review/guesses';
import type { RecentGuesses } from '../review/recent-guesses';
import { CorpusReading } from './corpus-reading';
import type { RightEncoding } from './garbling';
import { GrammarReading } from './grammar-reading';

export interface TextChange {
  /** The range to replace. It is absent if the whole text is replaced. */
  range?: Range;
  text: string;
}

const MARK = '\uFEFF';

let documentCount = 0;

/** An open document. An edit reads again only the sentences or rules that it touched. */
export class Document {
  /** A unique id. A document that is closed and reopened restarts its version numbers, but gets a new id. */
  readonly id = documentCount++;
  lines: string[];
  readonly lineEnd: string;
  /** Whether the editor's copy starts with a byte-order mark, which `lines` leave out. */
  hasMark = false;
  options: SourceOptions = {};
  /** The file's real encoding. It is set only while the editor has the file open in an encoding that garbles it. */
  rightEncoding?: RightEncoding;
  readonly guesses: Guesses;
  /** Where the last change ended. */
  lastEdit?: Position;
  changedAt = -Infinity;
  private current?: { format: Format; reading?: CorpusReading | GrammarReading };

  constructor(
    readonly uri: string,
    public version: number,
    text: string,
    private readonly hint?: FormatName,
    private readonly recentGuesses?: RecentGuesses,
  ) {
    this.guesses = new Guesses(recentGuesses);
    this.lines = splitLines(text);
    this.lineEnd = lineEndOf(text);
    this.takeMark();
  }

  get format(): Format {
    return this.read().format;
  }

  get corpus(): CorpusReading | undefined {
    const { reading } = this.read();
    return reading instanceof CorpusReading ? reading : undefined;
  }

  get grammar(): WrittenGrammar | undefined {
    const { reading } = this.read();
    return reading instanceof GrammarReading ? reading.grammar : undefined;
  }

  get recentGrammar(): WrittenGrammar | undefined {
    const { reading } = this.read();
    return reading instanceof GrammarReading ? reading.recent : undefined;
  }

  /** Copies the text and the options for reading it, but not the review marks. */
  copy(): Document {
    const copy = new Document(this.uri, this.version, this.lines.join('\n'), this.hint, this.recentGuesses);
    copy.setOptions(this.options);
    return copy;
  }

  setOptions(options: ReadOptions): void {
    const next = { ...options, hint: this.hint };
    if (!isDeepEqual(next, this.options)) [this.options, this.current] = [next, undefined];
  }

  /** Throws if the text has changed. Call it after an `await`, so that a result is not applied to a different text. */
  expectVersion(version: number): void {
    if (this.version !== version) throw new UserError('The text changed meanwhile, so it was left as it is.');
  }

  /** Applies edits. Their ranges come from the editor, so they count its byte-order mark. */
  change(changes: readonly TextChange[], version: number): void {
    [this.version, this.changedAt] = [version, performance.now()];
    // Marks are carried from one reading to the next.
    if (this.guesses.isFollowing) this.read();
    const only = changes.length === 1 ? changes[0] : undefined;
    this.lastEdit = only?.range && positionAfter(this.withoutMark(only.range.start), only.text);
    // After a replace-all or a formatter, one fresh reading is cheaper than thousands of updates.
    if (changes.length > 20) this.current = undefined;
    for (const { range, text } of changes) {
      if (range?.start.line === 0) this.restoreMark();
      if (range) this.replace(range, text);
      else [this.lines, this.current] = [splitLines(text), undefined];
      if (!range || range.start.line === 0) this.takeMark();
    }
    if (this.current && !readsAlike(this.detect(), this.current.format)) this.current = undefined;
    if (this.current || this.guesses.isFollowing)
      this.guesses.follow(this.corpus?.blocks ?? [], only?.range !== undefined && only.text.length <= 1);
  }

  private withoutMark({ line, character }: Position): Position {
    return { line, character: this.hasMark && line === 0 ? Math.max(0, character - 1) : character };
  }

  private restoreMark(): void {
    if (this.hasMark) this.replace(rangeOnLine(0, 0, 0), MARK);
  }

  private takeMark(): void {
    this.hasMark = this.lines[0].startsWith(MARK);
    if (this.hasMark) this.replace(rangeOnLine(0, 0, 1), '');
  }

  private replace({ start, end }: Range, text: string): void {
    const { lines } = this;
    const [first, last] = [Math.min(start.line, lines.length - 1), Math.min(end.line, lines.length - 1)];
    const before = start.line > first ? lines[first] : lines[first].slice(0, start.character);
    const after = end.line > last ? '' : lines[last].slice(end.character);
    const added = splitLines(before + text + after);
    const removed = last - first + 1;
    if (added.length < 10_000) lines.splice(first, removed, ...added);
    else this.lines = lines.slice(0, first).concat(added, lines.slice(last + 1));
    this.current?.reading?.update(this.lines, { line: first, removed, added: added.length });
  }

  private detect(): Format {
    try {
      return detectFormat(this.lines, { ...this.options, fileName: this.uri });
    } catch (error) {
      const format = detectFormat(this.lines, { ...this.options, column: undefined });
      return isCorpusFormat(format)
        ? { ...format, doubt: `The “column” setting is ignored: ${(error as Error).message}.` }
        : format;
    }
  }

  private read(): NonNullable<Document['current']> {
    if (!this.current) {
      const format = this.detect();
      const grammar = isGrammarFormat(format) ? new GrammarReading(format.layout, this.lines) : undefined;
      const corpus = isCorpusFormat(format) ? new CorpusReading(format, this.lines) : undefined;
      this.guesses.follow(corpus?.blocks ?? []);
      this.current = { format, reading: corpus ?? grammar };
    }
    return this.current;
  }
}
