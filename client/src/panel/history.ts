import { commands, type Disposable, type TextDocument, type ViewColumn, window, workspace } from 'vscode';
import type { HistoryStep } from '../../../server/src/protocol/panel';
import { type Apply, inTurn } from '../editing/edits';
import { showDocument } from '../text/editors';
import { mention } from '../ui/notify';

const ORDINALS = ['First', 'Second', 'Third', 'Fourth', 'Fifth', 'Sixth', 'Seventh', 'Eighth'];

export type Direction = Exclude<HistoryStep, 'save'>;

/** Undoes or redoes one step in a document. */
export type StepIn = (document: TextDocument, direction: Direction) => Promise<void>;

/** The undo history of a view whose decisions are not all edits to one document. */
export interface ViewHistory {
  step(direction: Direction, stepIn: StepIn): Promise<void>;
  /** Returns the open documents that the view may have changed. */
  documents(): TextDocument[];
}

interface PanelParts {
  column(): ViewColumn | undefined;
  /** The document that the view on show came from. */
  document(): TextDocument | undefined;
  viewHistory(): ViewHistory | undefined;
  /** Draws the view again after a step. */
  refresh(): void;
}

function focusCommand(viewColumn = 0): string {
  const ordinal = viewColumn > 0 ? ORDINALS.at(viewColumn - 1) : undefined;
  if (!ordinal) throw new Error('With the editors laid out like this, undo and redo work only in the text.');
  return `workbench.action.focus${ordinal}EditorGroup`;
}

/** With this argument, the commands for undo, redo and save do nothing. */
export const DRY_RUN = 'dryRun';

/** VS Code delays the first call of each command, so a later key could overtake it. This makes those first calls. */
function prepareKeys(): Thenable<unknown> {
  const calls = ['undo', 'redo', 'save'].map((step) => ({ command: `treellis.${step}`, args: DRY_RUN }));
  return commands.executeCommand('runCommands', { commands: calls });
}

/** Undo, redo and save from the panel. Each waits for the edits that were asked for before it. */
export class History implements Disposable {
  /** The document that the panel last changed. It is cleared when the user switches to another. */
  private edited: TextDocument | undefined;
  private keysArePrepared: Thenable<unknown> | undefined;
  private readonly listener = window.onDidChangeActiveTextEditor((editor) => {
    if (editor && editor.document !== this.edited) this.forget();
  });

  constructor(private readonly panel: PanelParts) {}

  /** Queues an edit like `inTurn`, and remembers its document for undo, redo and save. */
  edit<Result>(task: (apply: Apply) => Promise<Result>): Promise<Result> {
    return inTurn((apply) =>
      task(async (change) => {
        const hasChanged = await apply(change);
        this.edited = change.document;
        return hasChanged;
      }),
    );
  }

  forget(): void {
    this.edited = undefined;
  }

  async step(step: HistoryStep): Promise<void> {
    if (step === 'save') return this.save();
    await inTurn(async () => {
      const [viewHistory, document] = [this.panel.viewHistory(), this.document()];
      if (viewHistory) return viewHistory.step(step, this.stepIn);
      if (!document) return mention(`There is nothing to ${step}`);
      await this.stepIn(document, step);
      this.panel.refresh();
    });
  }

  dispose(): void {
    this.listener.dispose();
  }

  private document(): TextDocument | undefined {
    return this.edited && !this.edited.isClosed ? this.edited : this.panel.document();
  }

  private async save(): Promise<void> {
    const documents = await inTurn(() =>
      Promise.resolve(new Set([this.document(), ...(this.panel.viewHistory()?.documents() ?? [])])),
    );
    // Saving an untitled document waits for a dialog, so saving happens outside the queue.
    for (const document of documents) {
      // `isDirty` lags behind a redo. VS Code itself knows whether there is anything to save.
      if (document && !document.isClosed) await (document.isUntitled ? workspace.save(document.uri) : document.save());
    }
  }

  /**
   * VS Code undoes only where the focus is. The focus goes to the document and back in one call, so that no keystroke
   * lands in the text. The page gets it back a moment later; until then, the manifest's key bindings take these keys.
   */
  private readonly stepIn: StepIn = async (document, direction) => {
    const back = focusCommand(this.panel.column());
    await (this.keysArePrepared ??= prepareKeys());
    const editor = await showDocument(document, { preserveFocus: true });
    await commands.executeCommand('runCommands', { commands: [focusCommand(editor.viewColumn), direction, back] });
  };
}
