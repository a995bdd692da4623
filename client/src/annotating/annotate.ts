import type { TextDocument } from 'vscode';
import type { Annotation } from '../../../server/src/protocol/model-requests';
import type { Pins, Verb } from '../../../server/src/protocol/request-parts';
import type { Range } from '../../../server/src/protocol/text';
import type { Job, Server } from '../connection/server';
import type { Apply } from '../editing/edits';
import { modelFile } from '../models/files';
import { toRange } from '../text/documents';
import { isTaggedCorpus } from '../text/languages';
import { reportingErrors, warn } from '../ui/notify';
import { describeProblems } from '../ui/wording';
import { announceDoubts } from './doubts';

export interface Passage {
  document: TextDocument;
  range: Range;
  verb: Verb;
  model: string;
  pins?: Pins[];
  onlyLacking?: boolean;
}

/** An annotation, with what it was made from. */
export interface AnnotatedPassage extends Passage, Annotation {
  version: number;
}

export async function annotate(server: Server, passage: Passage, job: Job): Promise<AnnotatedPassage> {
  const { document, range, verb, pins, onlyLacking } = passage;
  // The version and the text are read together, before any `await`, so that they match.
  const { version } = document;
  const text = document.getText(toRange(range));
  const params = { verb, model: await modelFile(passage.model), uri: document.uri.toString(), range, text };
  const annotation = await server.request('treellis/annotate', { ...params, pins, onlyLacking }, job);
  if (annotation.sentences.length === 0) throw new Error(`There is no sentence to ${verb} here.`);
  return { ...passage, ...annotation, version };
}

export async function applyAnnotation(server: Server, apply: Apply, passage: AnnotatedPassage): Promise<void> {
  const { document, version, edit, sentences, verb, note } = passage;
  if (sentences.some(({ output }) => output !== null)) await apply({ document, version, edits: [edit] });
  const problems = [describeProblems(sentences, verb), note].filter(Boolean).join(' ');
  if (problems) warn(problems);
  // Computing the probabilities of the new tags can take long, and must not delay an undo.
  if (verb === 'tag' && isTaggedCorpus(document)) void reportingErrors(() => announceDoubts(server, document));
}
