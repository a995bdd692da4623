import { type Disposable, type TextDocument, Uri, workspace } from 'vscode';
import type {
  AuditView,
  SuspectMessage,
  SuspectName,
  SuspectState,
  SuspectStatesMessage,
} from '../../../server/src/protocol/audit';
import type { Server } from '../connection/server';
import { debounce } from '../debounce';
import { type Apply, inTurn } from '../editing/edits';
import type { Recogniser } from '../opening/recogniser';
import type { Direction, StepIn, ViewHistory } from '../panel/history';
import type { Runner } from '../panel/runner';
import type { Webview } from '../panel/webview';
import { showPlace } from '../reports/links';
import { findOpenDocument, openDocument } from '../text/documents';
import { bringIntoView, select } from '../text/editors';
import { isSynchronised } from '../text/languages';
import { mention } from '../ui/notify';
import { messageOf } from '../ui/wording';
import { type Decision, Decisions } from './decisions';

const TYPING_DELAY_MS = 200;

const STATE_AFTER: Record<Decision['action'], SuspectState> = {
  accept: 'accepted',
  dismiss: 'dismissed',
  restore: 'open',
};

/** The server and VS Code escape a path differently. */
const uriOf = ({ suspects }: AuditView, index: number): string => Uri.parse(suspects[index].place!.uri).toString();

/** Connects the displayed audit to its documents: keys in the view edit them, and edits update the suspects' states. */
export class Suspects implements Disposable {
  private readonly refresh = debounce(TYPING_DELAY_MS, () => void this.sendStates());
  private readonly listeners: Disposable[];
  private readonly decisions = new WeakMap<AuditView, Decisions>();

  constructor(
    private readonly server: Server,
    private readonly recogniser: Recogniser,
    private readonly runner: Runner,
    private readonly webview: Webview,
  ) {
    const refresh = (): void => this.view && this.refresh.schedule();
    this.listeners = [workspace.onDidChangeTextDocument(refresh), workspace.onDidOpenTextDocument(refresh)];
  }

  private get view(): AuditView | undefined {
    const { view } = this.runner.shown;
    return view?.kind === 'audit' ? view : undefined;
  }

  /** The audit's undo history, or `undefined` if no audit is displayed. */
  get history(): ViewHistory | undefined {
    const { view } = this;
    return (
      view && {
        step: (direction, stepIn) => this.step(view, direction, stepIn),
        documents: () => view.suspects.flatMap((_, index) => findOpenDocument(uriOf(view, index)) ?? []),
      }
    );
  }

  async handle({ audit, index, action, example }: SuspectMessage): Promise<void> {
    const { view } = this;
    if (view?.id !== audit || !view.suspects.at(index)?.place) return;
    await inTurn(async (apply) => {
      const acting = action === 'show' ? this.show(view, index, example) : this.decide(view, { index, action }, apply);
      const refusal = await acting.then(() => undefined, messageOf);
      if (action !== 'show' || refusal) await this.sendStates({ refusal });
    });
  }

  /** Dismisses a suspect. A quick fix in the text calls this. */
  async dismiss(name: SuspectName): Promise<void> {
    const { view } = this;
    if (view?.id === name.audit) return this.handle({ type: 'suspect', ...name, action: 'dismiss' });
    await this.setDismissed(name, true);
  }

  dispose(): void {
    this.refresh.cancel();
    for (const listener of this.listeners) listener.dispose();
  }

  private decisionsIn(view: AuditView): Decisions {
    return this.decisions.get(view) ?? this.decisions.set(view, new Decisions()).get(view)!;
  }

  private statesOf({ id }: AuditView): Promise<SuspectState[]> {
    return this.server.request('treellis/suspectStates', { audit: id });
  }

  private async open(view: AuditView, index: number): Promise<TextDocument> {
    const document = await openDocument(uriOf(view, index));
    await this.recogniser.claim(document);
    return document;
  }

  private async show(view: AuditView, index: number, example?: number): Promise<void> {
    const suspect = view.suspects[index];
    if (example !== undefined) {
      const place = suspect.examples.at(example)?.place;
      return place && showPlace(place);
    }
    const editor = await bringIntoView(await this.open(view, index));
    const range = await this.server.request('treellis/findSuspect', { audit: view.id, index, uri: uriOf(view, index) });
    return range ? select(editor, range) : showPlace(suspect.place!);
  }

  private async decide(view: AuditView, decision: Decision, apply: Apply): Promise<void> {
    const { index, action } = decision;
    const name = { audit: view.id, index };
    // The view sends a key again if it comes before the answer to the first.
    if ((await this.statesOf(view))[index] === STATE_AFTER[action]) return;
    if (action === 'accept') {
      const document = await this.open(view, index);
      await bringIntoView(document);
      if (!isSynchronised(document))
        throw new Error(`Run Open as Corpus or Grammar in ${view.suspects[index].file} first.`);
      const { version, edits } = await this.server.request('treellis/acceptSuspect', {
        ...name,
        uri: uriOf(view, index),
      });
      await apply({ document, version, edits });
    } else {
      await this.setDismissed(name, action === 'dismiss');
    }
    this.decisionsIn(view).add(decision);
  }

  private async step(view: AuditView, direction: Direction, stepIn: StepIn): Promise<void> {
    const decision = this.decisionsIn(view).next(direction, await this.statesOf(view));
    if (!decision) return mention(`There is no decision to ${direction}`);
    const { index, action } = decision;
    if (action === 'accept') await stepIn(await this.open(view, index), direction);
    else await this.setDismissed({ audit: view.id, index }, (action === 'dismiss') === (direction === 'redo'));
    await this.show(view, index);
    await this.sendStates({ selected: index });
  }

  private async setDismissed({ audit, index }: SuspectName, isDismissed: boolean): Promise<void> {
    const { isSaved } = await this.server.request('treellis/dismissSuspect', { audit, index, isDismissed });
    if (isDismissed && !isSaved) mention('Dismissed for this audit only, since the document is not saved');
  }

  private async sendStates(news: Pick<SuspectStatesMessage, 'refusal' | 'selected'> = {}): Promise<void> {
    const { view } = this;
    if (!view) return;
    // A restarted server no longer has the audit. The user's next key press reports that.
    const states = await this.statesOf(view).catch(() => undefined);
    this.webview.post({ type: 'suspectStates', audit: view.id, states, ...news });
  }
}
