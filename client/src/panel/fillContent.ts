import type { SentenceAtCursor } from '../../../server/src/protocol/editing-requests';
import type { Place, SentenceInput } from '../../../server/src/protocol/request-parts';
import type { View } from '../../../server/src/protocol/views';
import { annotate, type AnnotatedPassage } from '../annotating/annotate';
import type { Server } from '../connection/server';
import { canDraw, inspect, modelFile, type Role } from '../models/files';
import { isBundled, openDocument } from '../text/documents';
import { isTaggedCorpus } from '../text/languages';
import type { Content, Sources } from './content';
import { fillFileJob } from './fileJobs';
import type { Subject } from './schemas';
import { fixedModelOf, isFileJob } from './subjects';

const NOTHING_THERE = {
  sentence: 'There is no complete sentence here.',
  tree: 'There is no complete tree here.',
  comparison: 'There is no complete tree here.',
  expectation: 'Put the cursor on an “# accept:” or “# reject:” line.',
};

export function selectedIndex(passage: AnnotatedPassage, selected: number): number {
  return Math.min(selected, passage.sentences.length - 1);
}

async function locate(content: Content, subject: Extract<Subject, Place>, server: Server): Promise<SentenceAtCursor> {
  const { uri, position } = subject;
  // The server holds only open documents, and the user may have closed this one.
  await openDocument(uri);
  const found = await server.request('treellis/sentenceAt', { uri, position });
  if (!found) throw new Error(NOTHING_THERE[subject.kind]);
  content.sentence = found.sentence;
  content.source = { uri, position, version: found.version };
  return found;
}

async function fillTree(content: Content, subject: Extract<Subject, Place>, sources: Sources): Promise<void> {
  const { server, models, job } = sources;
  const { verb, uri, position } = subject;
  // A written tree needs no model, but a sentence typed into its box will go to this one.
  content.model = models.choices.get(verb) ?? uri;
  const { tree } = await locate(content, subject, server);
  if (!tree) throw new Error('This sentence has no tree yet. Parse Sentence in Place gives it one.');
  if (subject.kind === 'tree') {
    content.view = { kind: 'tree', tree };
  } else {
    const parser = await models.find(verb, uri, job);
    const model = await modelFile(parser);
    content.mismatch = await models.tagSets.check(verb, parser, uri, job);
    const { view, ...takeParsed } = await server.request('treellis/compare', { verb, model, uri, position }, job);
    content.view = view;
    content.takeParsed = takeParsed;
    content.canApply = takeParsed.edits.length > 0;
  }
  content.canEdit = true;
}

async function isEditableGrammar(model: string, { server, models }: Sources): Promise<boolean> {
  return !isBundled(model, models.examplesFolder) && (await inspect(server, model)).format === 'pcfg';
}

async function draw({ verb, uri }: Role, sentence: SentenceInput | undefined, { server, job }: Sources): Promise<View> {
  return server.request('treellis/draw', { verb, model: await modelFile(uri), sentence }, job);
}

/** Without a sentence, a model can show only its automaton. */
async function fillWithoutSentence(content: Content, subject: Subject, sources: Sources): Promise<void> {
  const { server, models, job } = sources;
  content.model = fixedModelOf(subject) ?? models.choices.get(subject.verb);
  if (!content.model) return;
  const role = { verb: subject.verb, uri: content.model };
  if (subject.draw || (await canDraw(server, role, job))) content.view = await draw(role, undefined, sources);
}

async function fillAnalysis(content: Content, subject: Subject, sources: Sources): Promise<void> {
  const { server, models, job } = sources;
  const { verb, pins } = subject;
  const model = content.passage?.model ?? fixedModelOf(subject) ?? (await models.find(verb, subject.uri, job));
  content.model = model;
  if (subject.kind === 'selection' || subject.kind === 'sentence')
    content.mismatch = await models.tagSets.check(verb, model, subject.uri, job);
  if (subject.kind === 'selection') {
    const document = await openDocument(subject.uri);
    content.passage ??= await annotate(server, { document, range: subject.range, verb, model, pins }, job);
    content.sentence = content.passage.sentences[selectedIndex(content.passage, subject.selected)].sentence;
  }
  if (!content.sentence) return;
  if (subject.draw) {
    // This is set even if the drawing fails, so that the user can switch back.
    content.canDraw = true;
    content.view = await draw({ verb, uri: model }, content.sentence, sources);
    return;
  }
  const place = subject.kind === 'sentence' ? { uri: subject.uri, position: subject.position } : undefined;
  const other = subject.kind === 'typed' ? subject.other : undefined;
  const params = { verb, model: await modelFile(model), sentence: content.sentence, other, place, pins };
  const view = await server.request('treellis/explain', params, job);
  content.view = view;
  content.canDraw = view.kind !== 'automaton' && (await canDraw(server, { verb, uri: model }, job));
  if (view.kind === 'no-parse') content.canEdit = await isEditableGrammar(model, sources);
  // The view knows which path is on show, and so whether it would change anything.
  if (view.kind === 'trellis' && place) content.canApply = isTaggedCorpus(await openDocument(place.uri));
}

/** Computes what `content` lacks. A `passage` that is already there is not annotated again. */
export async function fillContent(content: Content, subject: Subject, sources: Sources): Promise<void> {
  if (subject.kind === 'tree' || subject.kind === 'comparison') return fillTree(content, subject, sources);
  if (isFileJob(subject)) return fillFileJob(content, subject, sources);
  if (subject.kind === 'typed') {
    content.sentence = subject.sentence;
    if (subject.sentence.text.trim() === '') return fillWithoutSentence(content, subject, sources);
  } else if (subject.kind !== 'selection') {
    await locate(content, subject, sources.server);
  }
  await fillAnalysis(content, subject, sources);
}
