import { inspect, modelFile } from '../models/files';
import { bareText, wholeOf } from '../text/corpusText';
import { isBundled, openDocument } from '../text/documents';
import type { Content, Sources } from './content';
import type { SubjectOf } from './schemas';
import type { FileJobSubject } from './subjects';

/** A longer text is not shown in the panel's sentence box. */
const MAX_BOX_LENGTH = 500;

async function fillReport(content: Content, subject: SubjectOf<'report'>, { server, job }: Sources): Promise<void> {
  const { verb, uri, report: asked } = subject;
  content.model = uri;
  const report = { ...asked };
  if (report.kind === 'evaluation') report.gold = await modelFile(report.gold.uri);
  if ('other' in report && report.other) report.other = await modelFile(report.other.uri);
  content.view = await server.request('treellis/report', { verb, model: await modelFile(uri), report }, job);
}

async function fillAudit(content: Content, { uri }: SubjectOf<'audit'>, { server, job }: Sources): Promise<void> {
  content.model = uri;
  content.view = await server.request('treellis/audit', { model: await modelFile(uri) }, job);
}

async function fillClassification(
  content: Content,
  subject: SubjectOf<'classification'>,
  { server, job }: Sources,
): Promise<void> {
  let { text } = subject;
  if (text === undefined) {
    const document = await openDocument(subject.uri);
    text = await bareText(server, document, wholeOf(document), job.token);
  }
  content.sentence = { text: text.length > MAX_BOX_LENGTH ? '' : text.trim() };
  const models = await Promise.all(subject.models.map(modelFile));
  content.view = await server.request('treellis/classify', { models, text }, job);
}

async function fillReestimation(
  content: Content,
  subject: SubjectOf<'reestimation'>,
  { server, models, job }: Sources,
): Promise<void> {
  if (content.reestimated) return;
  const { uri, model, states, seed, keepBrackets } = subject;
  content.model = model;
  const isEditableFile =
    model &&
    !isBundled(model, models.examplesFolder) &&
    ['hmm', 'pcfg'].includes((await inspect(server, model)).format);
  // The server gives edits only for a document that is open.
  const document = isEditableFile ? await openDocument(model) : undefined;
  const params = { model: model ? await modelFile(model) : undefined, states, seed, data: await modelFile(uri) };
  const { text, report, version, edits } = await server.request(
    'treellis/reestimate',
    { ...params, keepBrackets },
    job,
  );
  const proposal = document && edits && version !== undefined ? { document, version, text, edits } : undefined;
  content.view = report;
  content.reestimated = { text, proposal };
  content.canApply = proposal !== undefined && proposal.edits.length > 0;
}

async function fillTraining(content: Content, subject: SubjectOf<'training'>, sources: Sources): Promise<void> {
  const { models, parserTraining, job } = sources;
  // A sentence typed into the box goes to the old parser until there is the new one.
  content.model = models.choices.get(subject.verb) ?? subject.uri;
  content.view = await parserTraining.watch(job);
  content.model = models.choices.get(subject.verb);
}

export function fillFileJob(content: Content, subject: FileJobSubject, sources: Sources): Promise<void> {
  switch (subject.kind) {
    case 'report':
      return fillReport(content, subject, sources);
    case 'audit':
      return fillAudit(content, subject, sources);
    case 'classification':
      return fillClassification(content, subject, sources);
    case 'reestimation':
      return fillReestimation(content, subject, sources);
    case 'training':
      return fillTraining(content, subject, sources);
  }
}
