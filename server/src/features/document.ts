import { detectFormat, isCorpusFormat, type Format } from '../formats/detect';
import type { WrittenGrammar } from '../formats/grammar/written-grammar';
import { splitLines } from '../formats/lines';
import type { FormatName } from '../protocol/requests';
import type { Range } from '../protocol/text';
import { CorpusReading } from './corpus-reading';
import { GrammarReading } from './grammar-reading';

export interface TextChange {
  /** Absent where the whole text is replaced. */
  range?: Range;
  text: string;
}

/** An open document. An edit reads again only the sentences or rules that it touched. */
export class Document {
  lines: string[];
  private current?: { format: Format; reading?: CorpusReading | GrammarReading };

  constructor(
    readonly uri: string,
    public version: number,
    text: string,
    private readonly hint?: FormatName,
  ) {
    this.lines = splitLines(text);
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

  change(changes: readonly TextChange[], version: number): void {
    this.version = version;
    // After a replace-all or a formatter, one fresh reading is cheaper than thousands of updates.
    if (changes.length > 20) this.current = undefined;
    for (const { range, text } of changes) {
      if (range) this.replace(range, text);
      else [this.lines, this.current] = [splitLines(text), undefined];
    }
    if (this.current && detectFormat(this.lines, this.hint) !== this.current.format) this.current = undefined;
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

  private read(): NonNullable<Document['current']> {
    if (!this.current) {
      const format = detectFormat(this.lines, this.hint);
      const grammar = format.name === 'pcfg' ? new GrammarReading(this.lines) : undefined;
      this.current = { format, reading: isCorpusFormat(format) ? new CorpusReading(format, this.lines) : grammar };
    }
    return this.current;
  }
}
