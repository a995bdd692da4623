import { type KindName, TEXTS_OF_KIND, type TrainingChoices } from '../../../server/src/protocol/training';
import type { Services } from '../commands/context';
import { runJob } from '../connection/jobs';
import { modelFile, modelNameOf } from '../models/files';
import { VERB_OF_KIND } from '../models/kinds';
import { sentenceToTry } from '../models/scoring';
import { nameOf } from '../text/documents';
import { showUntitled } from '../text/editors';
import { GRAMMAR_LANGUAGE, SAVED_MODEL_EXTENSION } from '../text/languages';
import { inform } from '../ui/notify';
import { KIND_WORDING } from '../ui/wording';
import { askForTraining } from './questions';
import { announceFile, askForTarget, saveModel } from './saving';

export async function trainTagger(services: Services, uri: string): Promise<void> {
  const { server, models } = services;
  const { summary } = await runJob({ title: `Training on ${modelNameOf(uri)}`, reads: [uri] }, async (job) =>
    server.request('treellis/prepare', { verb: 'tag', model: await modelFile(uri) }, job),
  );
  await models.choices.set('tag', uri);
  inform(summary, { title: 'Save Model…', action: () => saveModel(services, { verb: 'tag', uri }) });
}

export async function trainGrammar({ server, models }: Services, uri: string): Promise<void> {
  const { text, summary } = await runJob({ title: `Training on ${modelNameOf(uri)}`, reads: [uri] }, async (job) =>
    server.request('treellis/trainGrammar', { model: await modelFile(uri) }, job),
  );
  // The treebank parses better than its plain grammar, which knows no unknown word.
  await models.choices.set('parse', uri);
  await showUntitled(GRAMMAR_LANGUAGE, text);
  inform(summary);
}

async function trainParser(
  services: Services,
  uri: string,
  choices: TrainingChoices,
  targetUri: string,
): Promise<void> {
  const { server, models, panel, parserTraining } = services;
  const training = parserTraining.start(uri, async (job) => {
    const params = { model: await modelFile(uri), kind: 'parser', choices, targetUri } as const;
    const { summary } = await server.request('treellis/train', params, job);
    await models.choices.set('parse', targetUri);
    const saved = `Saved ${nameOf(targetUri)}. Parse Selection and Compare with Parser now use it.`;
    if (panel.subject?.kind !== 'training')
      inform(saved, { title: 'Show Curve', action: () => showTraining(services, uri) });
    return [summary.replace(/\.?$/, '.'), saved];
  });
  await Promise.all([training, showTraining(services, uri)]);
}

function showTraining({ panel }: Services, uri: string): Promise<void> {
  return panel.show({ kind: 'training', verb: 'parse', uri });
}

export async function trainModel(services: Services, uri: string, given?: KindName): Promise<void> {
  const { server, models, panel, parserTraining } = services;
  if (given === 'parser' && parserTraining.underWay === uri) return showTraining(services, uri);
  if (given === 'parser') parserTraining.requireIdle();
  const { kind, choices } = await askForTraining(server, uri, { action: 'Train', kinds: given && [given] });
  // Only a bigram tagger is a hidden Markov model over its tags.
  const texts = kind === 'tagger' && choices.order === 3 ? [] : TEXTS_OF_KIND[kind];
  const extensions = [SAVED_MODEL_EXTENSION, ...texts] as const;
  const title = `Save the ${KIND_WORDING[kind].name.toLowerCase()} as ${extensions.map((each) => `.${each}`).join(', ')}`;
  const targetUri = await askForTarget(services, { title, uri, suffix: kind, extensions: [...extensions] });
  if (kind === 'parser') return trainParser(services, uri, choices, targetUri);
  const { summary } = await runJob({ title: `Training on ${modelNameOf(uri)}` }, async (job) =>
    server.request('treellis/train', { model: await modelFile(uri), kind, choices, targetUri }, job),
  );
  // Treellis writes these for other programs, and does not read them.
  if (/\.(dot|fst)$/i.test(targetUri)) return announceFile(targetUri, summary);
  const verb = VERB_OF_KIND[kind];
  await models.choices.set(verb, targetUri);
  inform(`Saved ${nameOf(targetUri)}. ${summary}`);
  const sentence = await sentenceToTry(server, uri);
  await panel.show({ kind: 'typed', verb, uri, sentence });
}
