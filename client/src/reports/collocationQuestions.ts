import { window } from 'vscode';
import {
  type CollocationChoices,
  DEFAULT_MIN_COUNT,
  defaultMeasure,
  defaultWindow,
  type Measure,
  MEASURE_NAMES,
  MEASURES,
  MAX_WINDOW_WIDTH,
} from '../../../server/src/protocol/collocations';
import type { Server } from '../connection/server';
import { inspect, modelNameOf } from '../models/files';
import { answerTo } from '../ui/notify';
import { askForNumber } from '../ui/numberBox';
import { askForOptions, type OptionItem } from '../ui/optionList';

type Item = OptionItem<CollocationChoices>;

const MEASURE_MEANINGS: Readonly<Record<Measure, string>> = {
  frequency: 'the commonest first; best with a tag pattern',
  t: 'favours frequent pairs',
  'chi-square': 'favours pairs whose words seldom part',
  'likelihood-ratio': 'a test that also suits rare words',
  pmi: 'favours rare words',
  offset: 'words at a steady distance, with a histogram',
};

const USUAL_PATTERNS = [
  { label: 'any', description: 'no filter' },
  { label: 'AN, NN', description: 'pairs of adjectives and nouns' },
  { label: 'AAN, ANN, NAN, NNN, NPN', description: 'triples; P is a preposition' },
  { label: 'AN, NN, AAN, ANN, NAN, NNN, NPN', description: 'both' },
  { label: 'Your own…', description: 'tags or regular expressions' },
];

async function askForMeasure(isAligned: boolean): Promise<Measure> {
  const items = MEASURES.filter((measure) => !isAligned || measure !== 'offset').map((measure) => ({
    measure,
    label: MEASURE_NAMES[measure],
    description: MEASURE_MEANINGS[measure],
  }));
  return (await answerTo(window.showQuickPick(items, { title: 'Measure' }))).measure;
}

async function askForText(title: string, prompt: string, value?: string): Promise<string | undefined> {
  return (await answerTo(window.showInputBox({ title, prompt, value }))).trim() || undefined;
}

async function askForPattern(current?: string): Promise<string | undefined> {
  const item = await answerTo(window.showQuickPick(USUAL_PATTERNS, { title: 'Tag pattern' }));
  if (item !== USUAL_PATTERNS.at(-1)) return item === USUAL_PATTERNS[0] ? undefined : item.label;
  const prompt = 'Two or three tags, with commas between patterns: VB.* RP, ADJA NN.';
  return askForText('Tag pattern', prompt, current);
}

function optionItems(choices: CollocationChoices, isAligned: boolean, isPlainText: boolean): Item[] {
  const { measure = defaultMeasure(isAligned), minCount = DEFAULT_MIN_COUNT, word, pattern } = choices;
  const { window: width = defaultWindow(measure) } = choices;
  const toggle = (
    label: string,
    key: 'triples' | 'ignoreCase' | 'skipPunctuation' | 'tokenized',
    description?: string,
  ): Item => ({
    label: `${label}: ${choices[key] ? 'yes' : 'no'}`,
    description,
    change: () => ({ ...choices, [key]: !choices[key] }),
  });
  const number = (
    title: string,
    key: 'window' | 'minCount',
    value: number,
    max: number,
    description: string,
  ): Item => ({
    label: `${title}: ${value}`,
    description,
    change: async () => ({
      ...choices,
      [key]: await askForNumber({ title, prompt: `${title}: ${description}.`, value, min: 1, max, isWhole: true }),
    }),
  });
  const items: (Item | false)[] = [
    {
      label: `Measure: ${MEASURE_NAMES[measure]}`,
      description: MEASURE_MEANINGS[measure],
      change: async () => ({ ...choices, measure: await askForMeasure(isAligned) }),
    },
    {
      label: `Word: ${word ?? 'any'}`,
      description: 'only what holds this word',
      change: async () => ({ ...choices, word: await askForText('Word', 'Leave it empty for any word.', word) }),
    },
    !isAligned &&
      !isPlainText && {
        label: `Tag pattern: ${pattern ?? 'any'}`,
        change: async () => ({ ...choices, pattern: await askForPattern(pattern) }),
      },
    !isAligned && toggle('Triples', 'triples', 'runs of three words'),
    !isAligned && number('Window', 'window', width, MAX_WINDOW_WIDTH, 'the farthest apart that a pair may be'),
    number('Least count', 'minCount', minCount, Infinity, 'rarer ones are left out'),
    toggle('Ignore case', 'ignoreCase'),
    toggle('Skip punctuation', 'skipPunctuation'),
    isPlainText && toggle('Already tokenized', 'tokenized', 'a sentence on each line, split at spaces'),
  ];
  return items.filter((item) => item !== false);
}

export async function askForCollocations(
  server: Server,
  uri: string,
  before: CollocationChoices,
  isAligned: boolean,
): Promise<CollocationChoices> {
  // Inspection fails for a folder of plain texts, so a failure counts as text.
  const format = await inspect(server, uri).then(
    (found) => found.format,
    () => 'text',
  );
  const title = `${isAligned ? 'Translation pairs' : 'Collocations'} in ${modelNameOf(uri)}`;
  const itemsFor = (choices: CollocationChoices): Item[] => optionItems(choices, isAligned, format === 'text');
  return askForOptions({ title, action: 'Find', itemsFor }, before);
}
