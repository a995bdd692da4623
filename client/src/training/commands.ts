import type { KindInfo, TrainingChoices } from '../../../server/src/protocol/training';
import type { Services } from '../commands/context';
import { runJob } from '../connection/jobs';
import { modelFile, modelNameOf } from '../models/files';
import { sentenceToTry } from '../models/scoring';
import { nameOf } from '../text/documents';
import { showUntitled } from '../text/editors';
import { GRAMMAR_LANGUAGE } from '../text/languages';
import { inform } from '../ui/notify';
import { inSentence } from '../ui/wording';
import { textsFor } from './options';
import { askForChoices, askForKind, inFamily } from './questions';
import { announceFile, askForTarget, SAVED_FORMAT, saveModel } from './saving';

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

/** Trains a slow kind outside the panel, which only watches its curve. */
async function trainParser(
  services: Services,
  uri: string,
  { id: kind, verb }: KindInfo,
  choices: TrainingChoices,
  targetUri: string,
): Promise<void> {
  const { server, models, panel, parserTraining } = services;
  const training = parserTraining.start(uri, async (job) => {
    const params = { model: await modelFile(uri), kind, choices, targetUri };
    const { summary } = await server.request('treellis/train', params, job);
    await models.choices.set(verb, targetUri);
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

export async function trainModel(services: Services, uri: string, family?: string): Promise<void> {
  const { server, models, panel, parserTraining } = services;
  const purpose = { uri, action: 'Train' };
  const kind = await askForKind(server, purpose, inFamily(family));
  if (kind.isSlow && parserTraining.underWay === uri) return showTraining(services, uri);
  if (kind.isSlow) parserTraining.requireIdle();
  const choices = await askForChoices(kind, purpose);
  const formats = [SAVED_FORMAT, ...textsFor(kind, choices)];
  const title = `Save the ${inSentence(kind.title)} as ${formats.map(({ extension }) => `.${extension}`).join(', ')}`;
  const targetUri = await askForTarget(services, { title, uri, suffix: kind.id, formats });
  if (kind.isSlow) return trainParser(services, uri, kind, choices, targetUri);
  const { summary } = await runJob({ title: `Training on ${modelNameOf(uri)}` }, async (job) =>
    server.request('treellis/train', { model: await modelFile(uri), kind: kind.id, choices, targetUri }, job),
  );
  const format = formats.find(({ extension }) => targetUri.toLowerCase().endsWith(`.${extension}`));
  if (format?.isWriteOnly) return announceFile(targetUri, summary);
  await models.choices.set(kind.verb, targetUri);
  inform(`Saved ${nameOf(targetUri)}. ${summary}`);
  const sentence = await sentenceToTry(server, uri);
  await panel.show({ kind: 'typed', verb: kind.verb, uri, sentence });
}
