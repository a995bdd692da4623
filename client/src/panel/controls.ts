import type { PanelMessage } from '../../../server/src/protocol/panel';
import { applyResult, copyResults } from '../annotating/results';
import type { Suspects } from '../audit/suspects';
import type { Server } from '../connection/server';
import { addWord, revealRule } from '../grammars/panelActions';
import type { Proposals } from '../grammars/proposals';
import type { Models } from '../models/models';
import { followLink, returnTo } from '../reports/links';
import type { Concordance } from '../search/concordance';
import { corpusScopeOf } from '../search/scopes';
import { folderToSaveIn } from '../text/documents';
import type { ParserTraining } from '../training/parserTraining';
import type { TreeEditor } from '../trees/treeEditor';
import type { Content } from './content';
import { saveExport } from './exporting';
import type { History } from './history';
import type { Runner } from './runner';
import type { PanelState, Search, Subject } from './schemas';
import { fixedModelOf, isFileJob, subjectTyped, withoutPins, withPins } from './subjects';

/** What the controls use of the panel. */
interface Panel {
  readonly subject: Subject | undefined;
  readonly concordance: Concordance;
  readonly suspects: Suspects;
  readonly history: History;
  show(subject: Subject): Promise<void>;
  change(state: PanelState, known?: Content): Promise<void>;
  moveTo(subject: Subject): Promise<void>;
  search(search: Search): Promise<void>;
  refresh(): Promise<void>;
  setPinned(pinned: boolean): void;
  cancel(): void;
}

interface Parts {
  server: Server;
  models: Models;
  proposals: Proposals;
  parserTraining: ParserTraining;
  runner: Runner;
  treeEditor: TreeEditor;
}

/** What the controls on the panel's page do. */
export class Controls {
  /** The results that have been written. A click that was already on its way must not write one again. */
  private readonly applied = new WeakSet<object>();
  private pinning: Promise<unknown> | undefined;

  constructor(
    private readonly panel: Panel,
    private readonly parts: Parts,
  ) {}

  async handle(message: PanelMessage, { subject, pinned }: PanelState): Promise<void> {
    const { panel } = this;
    const { server, models, parserTraining, runner, treeEditor } = this.parts;
    switch (message.type) {
      case 'submit':
        // Unless it is pinned, the next move of the cursor would throw the typed sentence away.
        return panel.change({
          subject: subjectTyped(subject, message),
          pinned: pinned === undefined ? undefined : true,
        });
      case 'draw':
        if (isFileJob(subject)) return;
        return panel.change({ subject: { ...subject, draw: message.isOn }, pinned }, { passage: runner.freshPassage });
      case 'compare':
        if (subject.kind !== 'tree' && subject.kind !== 'comparison') return;
        return panel.change({ subject: { ...subject, kind: message.isOn ? 'comparison' : 'tree' }, pinned });
      case 'selectResult':
        if (subject.kind !== 'selection') return;
        return panel.change({ subject: { ...subject, selected: message.index } }, { passage: runner.freshPassage });
      case 'sampleAgain':
        if (subject.kind !== 'report' || subject.report.kind !== 'samples') return;
        return panel.moveTo({ ...subject, report: { ...subject.report, seed: subject.report.seed + 1 } });
      case 'pinTags':
        this.pinning = panel.moveTo(withPins(subject, message.pins));
        return;
      case 'setPinned':
        return panel.setPinned(message.pinned);
      case 'chooseModel':
        return this.chooseModel(subject);
      case 'stop':
        return subject.kind === 'training' ? parserTraining.stop() : runner.finishEarly();
      case 'cancel':
        if (subject.kind === 'training') parserTraining.cancel();
        return panel.cancel();
      case 'apply':
        return this.apply(message.tags);
      case 'applyProposal':
        return this.applyProposal(runner.proposed?.content);
      case 'showProposal':
        return runner.proposed && panel.change({ subject: runner.proposed.subject }, runner.proposed.content);
      case 'resolveMismatch':
        return this.resolveMismatch(subject);
      case 'undo':
      case 'redo':
      case 'save':
        return panel.history.step(message.type);
      case 'copy':
        return copyResults(await this.settledContent());
      case 'export':
        return saveExport(message, folderToSaveIn(subject.uri, models.examplesFolder));
      case 'exportHits':
        return panel.concordance.exportAll(message, folderToSaveIn(subject.uri, models.examplesFolder));
      case 'followLink': {
        const search = await followLink(runner.shown, message.path);
        const uri = search?.uri ?? subject.uri;
        return search && uri ? panel.search({ ...search, uri, scope: corpusScopeOf(uri) }) : undefined;
      }
      case 'returnTo':
        return returnTo(runner.shown, message.path);
      case 'revealRule':
        return revealRule(runner.shown, message.line);
      case 'addWord':
        await addWord(server, panel.history, runner.shown, message.index);
        return panel.refresh();
      case 'suspect':
        return panel.suspects.handle(message);
      case 'search':
      case 'openHit':
      case 'selectInHit':
      case 'cancelSearch':
      case 'closeSearch':
      case 'rewriteHits':
        return panel.concordance.handle(message);
      case 'ready':
        return panel.concordance.resend();
      case 'selectRange':
      case 'editTree':
      case 'wantLabels':
        return treeEditor.handle(message);
    }
  }

  /** The panel's own choice of model also overrules the grammar of an `# accept:` line. */
  private async chooseModel(subject: Subject): Promise<void> {
    const { panel } = this;
    const { models, runner } = this.parts;
    const { sentence } = runner.shown;
    if (subject.kind === 'classification') return panel.show({ ...subject, models: await models.pickRivals() });
    const picked = await models.pick(subject.verb);
    if (picked && subject.kind === 'report') return panel.show({ ...subject, uri: picked });
    if (!panel.subject || !sentence || !fixedModelOf(subject)) return;
    const other = subject.kind === 'typed' ? subject.other : undefined;
    await panel.change({ subject: { kind: 'typed', verb: subject.verb, uri: subject.uri, sentence, other } });
  }

  /** Waits for the latest pins to take effect, so that none is lost to a quick click. */
  private async settledContent(): Promise<Content> {
    await this.pinning;
    return this.parts.runner.shown;
  }

  private async resolveMismatch({ verb }: Subject): Promise<void> {
    const { models, runner } = this.parts;
    const { mismatch } = runner.shown;
    if (!mismatch) return;
    await models.tagSets.ask(verb, mismatch);
    await this.panel.refresh();
  }

  private async applyProposal(content: Content | undefined): Promise<void> {
    const proposal = content?.reestimated?.proposal;
    if (proposal) await this.panel.history.edit((apply) => this.parts.proposals.apply(proposal, apply));
  }

  private async apply(tags?: string[]): Promise<void> {
    const { panel } = this;
    const { server, runner } = this.parts;
    const clickedOn = runner.shown;
    if (clickedOn.reestimated) return this.applyProposal(clickedOn);
    const settled = this.settledContent();
    const written = await panel.history.edit(async (apply) => {
      const content = await settled;
      const result = content.passage ?? content.view;
      if (!result || content.mismatch || this.applied.has(result)) return undefined;
      // If a pin was still pending at the click, the view's `tags` are out of date and are ignored.
      await applyResult(server, apply, content, content.view === clickedOn.view ? tags : undefined);
      this.applied.add(result);
      return content;
    });
    if (!written || !panel.subject) return;
    const { passage, sentence } = written;
    // The selection now holds the result, which must not be annotated again.
    if (passage && sentence)
      await panel.moveTo({ kind: 'typed', verb: passage.verb, uri: passage.model, sentence, pins: passage.pins });
    else await panel.moveTo(withoutPins(panel.subject));
  }
}
