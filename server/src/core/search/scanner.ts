import type { PatternProblem } from '../../protocol/search';
import { UserError } from '../util/errors';

const MAX_NESTING = 100;

/** A mistake in a pattern or an edit, at one of its characters. */
export class PatternError extends UserError {
  constructor(readonly problem: PatternProblem) {
    const column = [...problem.text.slice(0, problem.offset)].length + 1;
    super(`character ${column} of the ${problem.part}: ${problem.reason}`);
  }
}

/** Reads a pattern or an edit from left to right. */
export class Scanner {
  at = 0;
  private depth = 0;

  constructor(
    readonly text: string,
    private readonly part: PatternProblem['part'] = 'pattern',
  ) {}

  /** Skips spaces, and gives the place of what follows. */
  next(): number {
    while (/\s/.test(this.text.charAt(this.at))) this.at++;
    return this.at;
  }

  get isAtEnd(): boolean {
    return this.next() === this.text.length;
  }

  /** Takes what `form` matches right here, with no space before it. */
  adjoining(form: RegExp): RegExpExecArray | undefined {
    const sticky = new RegExp(form, `${form.flags}y`);
    sticky.lastIndex = this.at;
    const found = sticky.exec(this.text) ?? undefined;
    if (found) this.at = sticky.lastIndex;
    return found;
  }

  take(form: RegExp): RegExpExecArray | undefined {
    const start = this.at;
    this.next();
    const found = this.adjoining(form);
    if (!found) this.at = start;
    return found;
  }

  sees(form: RegExp): boolean {
    const start = this.at;
    const found = this.take(form);
    this.at = start;
    return found !== undefined;
  }

  fail(reason: string, offset = this.next()): never {
    throw new PatternError({ part: this.part, text: this.text, offset, reason });
  }

  expected(what: string): never {
    if (this.isAtEnd) this.fail(`The ${this.part} ends where ${what} should come.`);
    const found = /^(?:[\p{L}\p{N}]+|.)/u.exec(this.text.slice(this.at))![0];
    this.fail(`Here ${what} should come, not “${found}”.`);
  }

  /** Reads what stands between the bracket just taken and its `closer`. */
  enclosed<Result>(closer: string, read: () => Result): Result {
    const opener = this.at - 1;
    const result = this.nested(read);
    if (this.isAtEnd) this.fail(`This “${this.text[opener]}” is never closed.`, opener);
    if (this.text[this.at] !== closer) this.expected(`“${closer}”`);
    this.at++;
    return result;
  }

  nested<Result>(read: () => Result): Result {
    if (++this.depth > MAX_NESTING) this.fail(`This is nested more than ${MAX_NESTING} deep.`);
    const result = read();
    this.depth--;
    return result;
  }

  /** Reads text that is delimited by the next character, such as `/…/` or `"…"`. Backslashes are kept. */
  delimited(): string {
    const start = this.next();
    const mark = this.text[start];
    const found = this.adjoining(new RegExp(String.raw`${mark}((?:\\.|[^\\${mark}])*)${mark}`, 's'));
    return found?.[1] ?? this.fail(`This ${mark === '/' ? 'regular expression' : 'quotation'} is never closed.`, start);
  }

  /** Fails unless all has been read. */
  finish(what: string): void {
    if (this.sees(/[)\]}]/)) this.fail(`This “${this.text[this.next()]}” closes nothing.`);
    if (!this.isAtEnd) this.expected(what);
  }
}
