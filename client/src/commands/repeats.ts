import { type Disposable, window, workspace } from 'vscode';

/** The longest usual time between the two clicks of a double click. */
const DOUBLE_CLICK_MS = 500;

interface Run {
  /** The command with its arguments, or with the cursor's place before and after the run. */
  keys: string[];
  startedAt: number;
  outcome: Promise<void>;
  /**
   * This is set when the run ends. `changes` is the edit count at that time, or `undefined` if the run made no edit.
   */
  end?: { changes: number | undefined };
}

/** Runs a command only once when it arrives twice, as from a double click. */
export class Repeats implements Disposable {
  private last: Run | undefined;
  /** Counts the edits to all documents. */
  private changes = 0;
  private readonly listener = workspace.onDidChangeTextDocument(({ document, contentChanges }) => {
    if (contentChanges.length > 0 && document.uri.scheme !== 'output') this.changes++;
  });

  /** A repeat does not run. It ends when the first run does. */
  async once(name: string, args: unknown[], run: () => Promise<void>): Promise<void> {
    const keyNow = (): string => JSON.stringify([name, args.length > 0 ? args : cursorPlace()]);
    if (this.last?.keys.includes(keyNow()) && this.isRepeatOf(this.last)) return this.last.outcome;
    const before = this.changes;
    const current: Run = { keys: [keyNow()], startedAt: Date.now(), outcome: run() };
    this.last = current;
    await current.outcome;
    current.keys.push(keyNow());
    current.end = { changes: this.changes > before ? this.changes : undefined };
  }

  dispose(): void {
    this.listener.dispose();
  }

  /** After an undo or any other edit, the same command counts as a new request. */
  private isRepeatOf({ startedAt, end }: Run): boolean {
    return !end || (end.changes === this.changes && Date.now() - startedAt < DOUBLE_CLICK_MS);
  }
}

/** A command without arguments acts at the cursor. */
function cursorPlace(): unknown {
  const editor = window.activeTextEditor;
  return editor && [editor.document.uri.toString(), editor.selection.start.line];
}
