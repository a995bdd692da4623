import { workspace } from 'vscode';
import type { Verb } from '../../../server/src/protocol/requests';
import { showDocument } from '../documents';
import { runJob } from '../jobs';
import { GRAMMAR_LANGUAGE } from '../languages';
import { modelFile, modelNameOf } from '../models/files';
import { pickVerb } from '../models/picker';
import { inform } from '../notify';
import type { Services } from './context';
import { saveModel } from './saving';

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
  await showDocument(await workspace.openTextDocument({ language: GRAMMAR_LANGUAGE, content: text }));
  inform(summary);
}

export async function evaluate({ server, models }: Services, uri: string, given?: Verb): Promise<void> {
  const verb = given ?? (await pickVerb(await models.verbsOf(uri), `Evaluate ${modelNameOf(uri)} as`));
  const { summary } = await runJob({ title: `Evaluating ${modelNameOf(uri)}`, reads: [uri] }, async (job) =>
    server.request('treellis/evaluate', { verb, model: await modelFile(uri) }, job),
  );
  inform(summary);
}
