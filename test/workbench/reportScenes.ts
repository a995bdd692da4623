import type { Scene } from './scene';
import type { Workbench } from './workbench';

async function run(window: Workbench, command: string): Promise<void> {
  await window.lens('Train tagger').waitFor();
  await window.runCommand(`Treellis: ${command}`);
}

async function findCollocations(window: Workbench, ...picks: string[]): Promise<void> {
  await run(window, 'Find Collocations…');
  for (const pick of [...picks, 'Skip punctuation: no']) await window.quickItem(pick).click();
  await window.quickItem('Skip punctuation: yes').waitFor();
  await window.page.keyboard.press('Enter');
  await window.panel.locator('.report-row').first().waitFor();
}

async function crossValidate(window: Workbench): Promise<void> {
  await run(window, 'Cross-Validate Tagger…');
  await window.quickItem('Tagger').click();
  await window.page.getByText('Folds: each is tagged').waitFor();
  await window.answer('Cross-validate', '10');
  await window.panel.locator('.matrix').waitFor();
}

/** The file with unsaved changes, against the bundled example that it is a copy of. */
async function compareWithCopy(window: Workbench, change: (text: string) => string): Promise<void> {
  const { page, panel } = window;
  await window.lens('Train tagger').waitFor();
  await window.goTo(1);
  await page.keyboard.press('ControlOrMeta+a');
  await page.keyboard.press('ControlOrMeta+c');
  const text = await page.evaluate<string>('navigator.clipboard.readText()');
  await page.evaluate((changed) => navigator.clipboard.writeText(changed), change(text));
  await page.keyboard.press('ControlOrMeta+v');
  await page.locator('.tab.dirty').waitFor();
  await window.runCommand('Treellis: Compare Annotations…');
  await page.locator('.quick-input-widget .monaco-list-row', { hasText: /english\.mrg.*example/ }).click();
  await panel.locator('.report-row').first().waitFor();
}

const relabelled = (text: string): string => text.replaceAll('(ADVP', '(PP').replaceAll('(RP ', '(IN ');

const scene = (name: string, arrange: Scene['arrange'], isInDocs = false): Scene => ({
  name,
  file: 'english.mrg',
  isInDocs,
  arrange,
});

export const REPORT_SCENES: Scene[] = [
  scene('collocations', (window) => findCollocations(window)),
  scene('offsets', (window) => findCollocations(window, 'Measure: likelihood ratio', 'offset'), true),
  {
    name: 'translations',
    file: 'market-en.txt',
    isInDocs: false,
    async arrange(window) {
      await window.runCommand('Treellis: Find Translation Pairs…');
      await window.quickItem('market-fr.txt').click();
      await window.quickItem('Skip punctuation: no').waitFor();
      await window.page.keyboard.press('Enter');
      await window.panel.locator('.report-row').first().waitFor();
    },
  },
  scene('overview', async (window) => {
    await run(window, 'Show Corpus Overview');
    await window.panel.locator('.barred').first().waitFor();
  }),
  scene('cross-validation', crossValidate),
  scene(
    'confusion',
    async (window) => {
      await crossValidate(window);
      await window.panel.locator('.report-figure:has(.matrix)').evaluate((figure) => figure.scrollIntoView());
    },
    true,
  ),
  scene('agreement', (window) => compareWithCopy(window, relabelled)),
  scene('disagreement', async (window) => {
    await compareWithCopy(window, relabelled);
    await window.panel.getByRole('button', { name: 'Next row' }).first().click();
    await window.panel.locator('[data-differs]').first().waitFor();
  }),
];
