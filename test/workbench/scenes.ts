import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { REPORT_SCENES } from './reportScenes';
import type { Scene } from './scene';
import { projectFolder } from './scratch';
import type { Workbench } from './workbench';

function lineOf(file: string, text: string): number {
  const lines = readFileSync(join(projectFolder, 'examples', file), 'utf8').split('\n');
  const index = lines.findIndex((line) => line.includes(text));
  if (index < 0) throw new Error(`${file} no longer contains "${text}".`);
  return index + 1;
}

async function parse(window: Workbench, sentence: string): Promise<void> {
  await window.clickLens('Parse a sentence', window.question('Parse a sentence'));
  await window.answer('Parse a sentence', sentence);
}

async function decode(window: Workbench, sequence: string): Promise<void> {
  await window.clickLens('Decode a sequence', window.question('Decode a sequence'));
  await window.answer('Decode a sequence', sequence);
  await window.panel.locator('.trellis-cell.best').first().waitFor();
}

async function chooseTreebankAsTagger(window: Workbench): Promise<void> {
  await window.lens('Train tagger').waitFor();
  await window.runCommand('Treellis: Choose Model…');
  await window.quickItem('Tagger').click();
  await window.quickItem('english.mrg').click();
  await window.statusItem('Tagger: english.mrg').waitFor();
}

async function evaluateAsParser(window: Workbench): Promise<void> {
  await window.clickLens('Evaluate', window.quickItem('Parser'));
  await window.quickItem('Parser').click();
  await window.panel.locator('[data-view="report"]').waitFor();
}

async function trainParser(window: Workbench): Promise<void> {
  await window.clickLens('Train parser', window.quickItem('Grammars: 1'));
  await window.page.keyboard.press('Enter');
  await window.saveAsSuggested(/english-parser\.treellis$/);
  await window.panel.locator('[data-view="report"]').waitFor();
}

export const SCENES: Scene[] = [
  {
    name: 'concordance',
    file: 'english.mrg',
    isInDocs: true,
    async arrange(window) {
      await window.lens('Train tagger').waitFor();
      await window.runCommand('Treellis: Search…');
      await window.answer('Search ', 'PP > (NP > VP)');
      await window.panel.getByRole('radio', { name: 'By word' }).waitFor();
      await window.panel.getByRole('button', { name: 'Match', exact: true }).click();
      await window.panel.getByRole('option').nth(2).click();
      await window.panel.locator('[data-label="PP"][aria-selected="true"]').waitFor();
    },
  },
  {
    name: 'tally',
    file: 'english.mrg',
    isInDocs: false,
    async arrange(window) {
      await window.lens('Train tagger').waitFor();
      await window.runCommand('Treellis: Search…');
      await window.answer('Search ', '[tag="DT"] [tag="JJ"]* [tag="NN.*"]+');
      await window.panel.getByRole('radio', { name: 'By label' }).click();
    },
  },
  {
    name: 'rewrite',
    file: 'english.mrg',
    isInDocs: false,
    async arrange(window) {
      await window.lens('Train tagger').waitFor();
      await window.runCommand('Treellis: Rewrite…');
      await window.answer('Rewrite what matches', 'NP=object > VP < PP');
      await window.answer('Edit for', 'relabel object NP-OBJ');
      await window.quickItem('This file').click();
      await window.page.locator('.bulk-edit-panel .monaco-list-row').first().waitFor();
    },
  },
  ...REPORT_SCENES,
  {
    name: 'trellis',
    file: 'english.pos',
    isInDocs: true,
    async arrange(window) {
      await chooseTreebankAsTagger(window);
      await window.goTo(lineOf('english.pos', 'My/PRP$ watch/NN'));
      await window.runCommand('Treellis: Show Trellis');
      await window.panel.locator('.trellis-cell.best').nth(1).click();
    },
  },
  {
    name: 'chart',
    file: 'ambiguous.pcfg',
    isInDocs: true,
    async arrange(window) {
      await parse(window, 'the astronomer saw the comet with the telescope');
      await window.panel.locator('.chart-cell.best').first().waitFor();
    },
  },
  {
    name: 'no-parse',
    file: 'ambiguous.pcfg',
    isInDocs: true,
    async arrange(window) {
      await parse(window, 'the astronomer saw the comet with binoculars');
      await window.panel.locator('.cover-piece').first().waitFor();
    },
  },
  {
    name: 'tree',
    file: 'english.mrg',
    isInDocs: true,
    async arrange(window) {
      await window.lens('Train grammar').waitFor();
      await window.goTo(lineOf('english.mrg', '(NN ferry)'));
      await window.clickLens('Show tree', window.panelTab);
      await window.panel.getByRole('treeitem').first().waitFor();
    },
  },
  {
    name: 'comparison',
    file: 'english.mrg',
    isInDocs: true,
    async arrange(window) {
      await window.lens('Train grammar').waitFor();
      await window.goTo(lineOf('english.mrg', '(IN under)'));
      await window.chord('ArrowLeft');
      await window.clickLens('Compare with parser', window.panelTab);
      await window.panel.getByRole('button', { name: /^Take/ }).waitFor();
    },
  },
  {
    name: 'evaluation',
    file: 'english.mrg',
    isInDocs: true,
    async arrange(window) {
      await evaluateAsParser(window);
      await window.panel
        .getByRole('button', { name: /^english\.mrg:/ })
        .first()
        .click();
      await window.panel.locator('[data-differs]').first().waitFor();
    },
  },
  { name: 'scores', file: 'english.mrg', isInDocs: false, arrange: evaluateAsParser },
  { name: 'training', file: 'english.mrg', isInDocs: false, arrange: trainParser },
  {
    name: 'latent-chart',
    file: 'english.mrg',
    isInDocs: false,
    async arrange(window) {
      await trainParser(window);
      const box = window.panel.getByRole('textbox', { name: 'Sentence' });
      await box.fill('She saw the dog with a telescope.');
      await box.press('Enter');
      await window.panel.locator('.chart-cell.best').first().click();
    },
  },
  {
    name: 'annotating',
    file: 'english.pos',
    isInDocs: true,
    async arrange(window) {
      await chooseTreebankAsTagger(window);
      const { keyboard } = window.page;
      await window.goTo(lineOf('english.pos', 'They watch the duck'));
      await keyboard.press('ControlOrMeta+End');
      await keyboard.insertText('The light rain stopped before noon.\nThey saw her duck under the fence.\n');
      await window.chord('U');
      await window.statusItem('doubtful words').waitFor();
      await window.goTo(lineOf('english.pos', '# These three'));
      await keyboard.press('Shift+End');
      await keyboard.insertText('Our neighbours will walk to the station after lunch.');
      await window.goTo(lineOf('english.pos', 'They watch the duck') + 4);
      await keyboard.press('Alt+n');
      await window.editor.locator('.suggest-widget.visible .focused').waitFor();
    },
  },
  {
    name: 'lint',
    file: 'mistakes.pcfg',
    isInDocs: true,
    async arrange(window) {
      await window.editor.locator('.squiggly-error').first().waitFor();
      await window.lens('Σ 0.8').waitFor();
      await window.goTo(lineOf('mistakes.pcfg', 'NP -> Det N'));
      await window.openQuickFixes(/^Rescale/);
    },
  },
  {
    name: 'automaton',
    file: 'umbrellas.hmm',
    isInDocs: true,
    async arrange(window) {
      await decode(window, 'hat umbrella coat umbrella');
      await window.panel.getByRole('button', { name: /automaton/i }).click();
      await window.panel.locator('[data-state]').first().waitFor();
    },
  },
  {
    name: 'word-scores',
    file: 'trains.txt',
    isInDocs: true,
    async arrange(window) {
      await window.runCommand('Treellis: Score Selection');
      await window.quickItem('trains.txt').click();
      await window.panel.locator('[data-view="word-scores"]').waitFor();
      await window.panel.getByRole('textbox', { name: 'Sentence' }).fill('show me trains to bergen on monday');
      const other = window.panel.getByRole('textbox', { name: 'Compare with' });
      await other.fill('show me trains two bergen on monday');
      await other.press('Enter');
      await window.panel.getByRole('heading', { name: /first sentence/ }).waitFor();
      await window.panel.getByText('monday', { exact: true }).first().click();
    },
  },
  {
    name: 'paths',
    file: 'umbrellas.hmm',
    isInDocs: false,
    arrange: (window) => decode(window, 'hat umbrella coat umbrella'),
  },
  {
    name: 'reestimation',
    file: 'umbrellas.hmm',
    isInDocs: false,
    async arrange(window) {
      await window.clickLens('Re-estimate', window.question('Re-estimate'));
      await window.quickItem('umbrellas.txt').click();
      await window.page.locator('.monaco-diff-editor .line-insert').first().waitFor();
    },
  },
  {
    name: 'spans',
    file: 'addresses.iob',
    isInDocs: false,
    async arrange(window) {
      await window.notification('Open it with Treellis?').getByRole('button', { name: 'Open with Treellis' }).click();
      await window.clickLens('Train span finder', window.quickItem('Span finder'));
      await window.quickItem('Span finder').click();
      await window.saveAsSuggested(/addresses-entities\.treellis$/);
      await window.panel.locator('[data-view="spans"]').waitFor();
    },
  },
  {
    name: 'audit',
    file: 'english.mrg',
    isInDocs: false,
    async arrange(window) {
      await window.clickLens('Find likely errors', window.panelTab);
      await window.panel.getByRole('option').first().click();
    },
  },
  {
    name: 'selection',
    file: 'story.txt',
    isInDocs: false,
    async arrange(window) {
      await window.runCommand('Treellis: Tag Selection');
      await window.quickItem('english.mrg').click();
      await window.panel.locator('.trellis-cell.best').first().waitFor();
    },
  },
];
