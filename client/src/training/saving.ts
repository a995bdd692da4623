import { Uri, window } from 'vscode';
import type { KindInfo, TextFormat } from '../../../server/src/protocol/training';
import type { Services } from '../commands/context';
import { runJob } from '../connection/jobs';
import type { Server } from '../connection/server';
import { modelFile, modelNameOf, type Role } from '../models/files';
import { findOpenDocument, folderToSaveIn, nameOf, openDocument } from '../text/documents';
import { showDocument } from '../text/editors';
import { SAVED_MODEL_EXTENSION } from '../text/languages';
import { answerTo, inform } from '../ui/notify';
import { inSentence, WORDING } from '../ui/wording';
import { trainableKinds } from './questions';

export const SAVED_FORMAT: TextFormat = { extension: SAVED_MODEL_EXTENSION, title: 'Treellis model' };

interface TargetQuestion {
  title: string;
  /** The file that the model comes from. The suggested name is made of its name and `suffix`. */
  uri: string;
  suffix?: string;
  /** The allowed formats. The first is suggested. */
  formats: TextFormat[];
}

export async function askForTarget({ models }: Services, question: TargetQuestion): Promise<string> {
  const { title, uri, suffix, formats } = question;
  const name = `${nameOf(uri).replace(/(?<=.)\.[^.]*$/, '')}${suffix ? `-${suffix}` : ''}.${formats[0].extension}`;
  const defaultUri = Uri.joinPath(folderToSaveIn(uri, models.examplesFolder), name);
  const filters = Object.fromEntries(formats.map((format) => [format.title, [format.extension]]));
  const target = (await answerTo(window.showSaveDialog({ title, defaultUri, filters }))).toString();
  // The editor's copy would hide the new file, and replace it when it is saved.
  if (findOpenDocument(target)?.isDirty) throw new Error(`${nameOf(target)} has unsaved edits. Choose another name.`);
  return target;
}

export async function saveModel(services: Services, { verb, uri }: Role): Promise<void> {
  const { server, models } = services;
  const { model } = WORDING[verb];
  const targetUri = await askForTarget(services, {
    title: `Save the ${model} of ${modelNameOf(uri)}`,
    uri,
    suffix: verb === 'score' ? 'lm' : model,
    formats: [SAVED_FORMAT],
  });
  const { summary } = await runJob({ title: `Saving ${nameOf(targetUri)}` }, async (job) =>
    server.request('treellis/saveModel', { verb, model: await modelFile(uri), targetUri }, job),
  );
  await models.choices.set(verb, targetUri);
  inform(`Saved ${nameOf(targetUri)}. ${summary}`);
}

/** Lists the text formats of a model. Each has its kind if the model is a corpus, which has yet to be trained. */
async function exportsOf(server: Server, { verb, uri }: Role): Promise<{ format: TextFormat; kind?: KindInfo }[]> {
  const kinds = await trainableKinds(server, uri);
  if (kinds.length > 0) return kinds.flatMap((kind) => kind.texts.map((format) => ({ format, kind })));
  const formats = await runJob({ title: `Reading ${nameOf(uri)}` }, async (job) =>
    server.request('treellis/textFormats', { verb, model: await modelFile(uri) }, job),
  );
  return formats.map((format) => ({ format }));
}

export async function exportModel(services: Services, role: Role): Promise<void> {
  const { server } = services;
  const { verb, uri } = role;
  const items = (await exportsOf(server, role)).map((each) => ({
    label: each.format.title,
    description: `.${each.format.extension}${each.kind ? ` · ${inSentence(each.kind.title)}` : ''}`,
    choice: each,
  }));
  if (items.length === 0) throw new Error(`${nameOf(uri)} has no other format to be written in.`);
  const title = `Export ${modelNameOf(uri)} as`;
  const { format, kind } = (await answerTo(window.showQuickPick(items, { title, matchOnDescription: true }))).choice;
  const targetUri = await askForTarget(services, { title: `${title} ${format.title}`, uri, formats: [format] });
  const { summary } = await runJob({ title: `Writing ${nameOf(targetUri)}` }, async (job) => {
    const model = await modelFile(uri);
    return kind
      ? server.request('treellis/train', { model, kind: kind.id, choices: {}, targetUri }, job)
      : server.request('treellis/exportModel', { verb, model, targetUri }, job);
  });
  announceFile(targetUri, summary);
}

export function announceFile(uri: string, summary: string): void {
  inform(`Wrote ${nameOf(uri)}. ${summary}`, {
    title: 'Open',
    action: async () => void (await showDocument(await openDocument(uri))),
  });
}
