import { posix } from 'node:path';
import { Uri, window } from 'vscode';
import { type KindName, type ModelText, TEXTS_OF_KIND } from '../../../server/src/protocol/training';
import type { Services } from '../commands/context';
import { runJob } from '../connection/jobs';
import type { Server } from '../connection/server';
import { canDraw, inspect, modelFile, modelNameOf, type Role } from '../models/files';
import { kindsFor } from '../models/kinds';
import { findOpenDocument, folderToSaveIn, nameOf, openDocument } from '../text/documents';
import { showDocument } from '../text/editors';
import { holdsSentences, SAVED_MODEL_EXTENSION } from '../text/languages';
import { answerTo, inform } from '../ui/notify';
import { KIND_WORDING, TEXT_NAMES, WORDING } from '../ui/wording';

interface TargetQuestion {
  title: string;
  /** The file that the model comes from. The suggested name is made of its name and `suffix`. */
  uri: string;
  suffix?: string;
  /** The allowed extensions. The first is suggested. */
  extensions: (ModelText | typeof SAVED_MODEL_EXTENSION)[];
}

export async function askForTarget({ models }: Services, question: TargetQuestion): Promise<string> {
  const { title, uri, suffix, extensions } = question;
  const name = `${posix.parse(nameOf(uri)).name}${suffix ? `-${suffix}` : ''}.${extensions[0]}`;
  const defaultUri = Uri.joinPath(folderToSaveIn(uri, models.examplesFolder), name);
  const filters = Object.fromEntries(
    extensions.map((each) => [each === SAVED_MODEL_EXTENSION ? 'Treellis model' : TEXT_NAMES[each], [each]]),
  );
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
    extensions: [SAVED_MODEL_EXTENSION],
  });
  const { summary } = await runJob({ title: `Saving ${nameOf(targetUri)}` }, async (job) =>
    server.request('treellis/saveModel', { verb, model: await modelFile(uri), targetUri }, job),
  );
  await models.choices.set(verb, targetUri);
  inform(`Saved ${nameOf(targetUri)}. ${summary}`);
}

/** The text formats of a model, with its kind where it has yet to be trained. */
async function exportsOf(server: Server, role: Role): Promise<{ text: ModelText; kind?: KindName }[]> {
  const { format } = await inspect(server, role.uri);
  if (holdsSentences(format)) {
    return kindsFor(format).flatMap((kind) => TEXTS_OF_KIND[kind].map((text) => ({ text, kind })));
  }
  if (role.verb === 'tag' || format === 'hmm') return [{ text: format === 'hmm' ? 'dot' : 'hmm' }];
  const isDrawn = await runJob({ title: `Reading ${nameOf(role.uri)}` }, (job) => canDraw(server, role, job));
  const ofAutomaton: ModelText[] = isDrawn ? ['dot', 'fst'] : [];
  const saved: ModelText = role.verb === 'parse' || isDrawn ? 'pcfg' : 'arpa';
  return [...(format === 'model' ? [saved] : []), ...ofAutomaton].map((text) => ({ text }));
}

export async function exportModel(services: Services, role: Role): Promise<void> {
  const { server } = services;
  const { verb, uri } = role;
  const items = (await exportsOf(server, role)).map((each) => ({
    label: TEXT_NAMES[each.text],
    description: each.kind ? `.${each.text} · ${KIND_WORDING[each.kind].name.toLowerCase()}` : `.${each.text}`,
    choice: each,
  }));
  if (items.length === 0) throw new Error(`${nameOf(uri)} has no other format to be written in.`);
  const title = `Export ${modelNameOf(uri)} as`;
  const { text, kind } = (await answerTo(window.showQuickPick(items, { title, matchOnDescription: true }))).choice;
  const targetUri = await askForTarget(services, { title: `${title} ${TEXT_NAMES[text]}`, uri, extensions: [text] });
  const { summary } = await runJob({ title: `Writing ${nameOf(targetUri)}` }, async (job) => {
    const model = await modelFile(uri);
    return kind
      ? server.request('treellis/train', { model, kind, choices: {}, targetUri }, job)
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
