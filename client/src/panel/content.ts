import type { SentenceInput } from '../../../server/src/protocol/requests';
import type { View } from '../../../server/src/protocol/views';
import { annotate, type AnnotatedPassage } from '../annotate';
import { openDocument } from '../documents';
import { modelFile } from '../models/files';
import type { Models } from '../models/models';
import type { Job, Server } from '../server';
import type { Subject } from './schemas';

/** What is known about a subject. It fills in step by step, so a failure still shows its sentence and its model. */
export interface Content {
  sentence?: SentenceInput;
  model?: string;
  passage?: AnnotatedPassage;
  /** The document that a tree's ranges point into. */
  treeSource?: { uri: string; version: number };
  view?: View;
}

interface Sources {
  server: Server;
  models: Models;
  job: Job;
}

export function selectedIndex(passage: AnnotatedPassage, selected: number): number {
  return Math.min(selected, passage.sentences.length - 1);
}

/** Computes what `content` lacks. A `passage` that is already there is not annotated again. */
export async function fillContent(content: Content, subject: Subject, { server, models, job }: Sources): Promise<void> {
  const { verb } = subject;
  if (subject.kind === 'typed') {
    content.sentence = subject.sentence;
    if (subject.sentence.text.trim() === '') {
      content.model = models.choices.get(verb);
      return;
    }
  } else if (subject.kind !== 'selection') {
    // A written tree needs no model, but a sentence typed into its box will go to this one.
    if (subject.kind === 'tree') content.model = models.choices.get(verb) ?? subject.uri;
    // The server holds only open documents, and the user may have closed this one.
    await openDocument(subject.uri);
    const found = await server.request('treellis/sentenceAt', { uri: subject.uri, position: subject.position });
    if (!found) throw new Error(`There is no complete ${subject.kind} here.`);
    content.sentence = found.sentence;
    if (subject.kind === 'tree') {
      if (!found.tree) throw new Error('This sentence has no tree yet. Parse Selection gives it one.');
      content.treeSource = { uri: subject.uri, version: found.version };
      content.view = { kind: 'tree', tree: found.tree };
      return;
    }
  }

  const model = content.passage?.model ?? (await models.find(verb, subject.uri, job));
  content.model = model;
  if (subject.kind === 'selection') {
    const document = await openDocument(subject.uri);
    content.passage ??= await annotate(server, { document, range: subject.range, verb, model }, job);
    content.sentence = content.passage.sentences[selectedIndex(content.passage, subject.selected)].sentence;
  }
  if (!content.sentence) return;
  const params = { verb, model: await modelFile(model), sentence: content.sentence };
  content.view = await server.request('treellis/explain', params, job);
}
