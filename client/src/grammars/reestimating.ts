import { window } from 'vscode';
import type { Services } from '../commands/context';
import { inspect, modelNameOf } from '../models/files';
import { pickModel, pickSentences } from '../models/picker';
import type { SubjectOf } from '../panel/schemas';
import { nameOf, openDocument } from '../text/documents';
import { showUntitled } from '../text/editors';
import { GRAMMAR_LANGUAGE, holdsSentences, MARKOV_LANGUAGE } from '../text/languages';
import { answerTo, inform } from '../ui/notify';
import { askForNumber } from '../ui/numberBox';

type Plan = Pick<SubjectOf<'reestimation'>, 'verb' | 'uri' | 'model' | 'states' | 'seed' | 'keepBrackets'>;

const RANDOM = { label: 'A random model', description: 'finds classes of words by itself' };
const EXISTING = { label: 'A tagger or an .hmm file…', description: 'keeps its states and adjusts its numbers' };

const BRACKETS = { label: 'Keep to its brackets', description: 'only the trees that have them count' };
const WORDS = { label: 'Use only its words', description: 'every tree counts' };

/** Asks whether to keep to the file's brackets, but only for a treebank or a text that has round brackets. */
async function keepsBrackets({ server }: Services, uri: string, title: string): Promise<boolean> {
  const hasBracket = (): Promise<boolean> =>
    openDocument(uri).then(
      (document) => document.getText().includes('('),
      // A folder cannot be opened as a document, and any of its files may have brackets.
      () => true,
    );
  const { format } = await inspect(server, uri);
  if (format !== 'trees' && !((format === 'text' || format === 'word-tag') && (await hasBracket()))) return false;
  return (
    (await answerTo(window.showQuickPick([WORDS, BRACKETS], { title: `${title} ${modelNameOf(uri)}` }))) === BRACKETS
  );
}

async function planForSentences({ server, models }: Services, uri: string): Promise<Plan> {
  const title = `Re-estimate on ${modelNameOf(uri)}`;
  const start = await answerTo(window.showQuickPick([RANDOM, EXISTING], { title, placeHolder: 'Start from' }));
  if (start === EXISTING) {
    const { examplesFolder, choices } = models;
    const options = {
      verb: 'tag',
      chosen: choices.get('tag'),
      examplesFolder,
      reason: 'The model to start from',
    } as const;
    return { verb: 'tag', uri, model: await answerTo(pickModel(server, options)) };
  }
  const whole = { title, max: Infinity, isWhole: true };
  const states = await askForNumber({ ...whole, prompt: 'How many states?', value: 2, min: 1 });
  const seed = await askForNumber({
    ...whole,
    prompt: 'The seed: the same one gives the same model.',
    value: 1,
    min: 0,
  });
  return { verb: 'tag', uri, states, seed };
}

/** `file` is either the model or the sentences. The other is asked for. */
async function plan(services: Services, file: string): Promise<Plan> {
  const { server, models } = services;
  const { format, verbs } = await inspect(server, file);
  if (holdsSentences(format)) return planForSentences(services, file);
  const verb = format === 'pcfg' ? 'parse' : 'tag';
  if (!verbs.includes(verb)) throw new Error(`${nameOf(file)} is not a .pcfg or .hmm file, a tagger or a text.`);
  const question = {
    title: `Re-estimate ${nameOf(file)} on`,
    placeHolder: `The sentences to learn from. They need no ${verb === 'parse' ? 'trees' : 'tags'}`,
  };
  const uri = await pickSentences(server, models.examplesFolder, question);
  return {
    verb,
    model: file,
    uri,
    keepBrackets: verb === 'parse' && (await keepsBrackets(services, uri, question.title)),
  };
}

async function carryOut(services: Services, planned: Plan): Promise<void> {
  const { panel, proposals } = services;
  const language = planned.verb === 'parse' ? GRAMMAR_LANGUAGE : MARKOV_LANGUAGE;
  const again = (): Promise<void> => carryOut(services, planned);
  const result = (await panel.showLongJob({ kind: 'reestimation', ...planned }, 'The re-estimation', again))
    ?.reestimated;
  if (!result) return;
  if (!result.proposal) panel.adoptReestimated((await showUntitled(language, result.text)).uri.toString());
  else if (result.proposal.edits.length === 0) inform('The numbers fit these sentences already.');
  else await proposals.show(result.proposal);
}

export async function reestimate(services: Services, file: string): Promise<void> {
  await carryOut(services, await plan(services, file));
}
