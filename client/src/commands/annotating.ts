import type { TextDocument } from 'vscode';
import type { Verb } from '../../../server/src/protocol/requests';
import type { Position, Range } from '../../../server/src/protocol/text';
import { annotate, applyAnnotation } from '../annotate';
import { nameOf, openDocument } from '../documents';
import { runJob } from '../jobs';
import { hasSentences } from '../languages';
import { paragraphAt, plainRange } from '../ranges';
import { WORDING } from '../wording';
import { requireEditor, type Services } from './context';

async function annotateRange(services: Services, verb: Verb, document: TextDocument, range: Range): Promise<void> {
  const { server, models, panel } = services;
  const uri = document.uri.toString();
  const { version } = document;
  const model = await models.findOrAsk(verb, uri);
  if (document.version !== version) throw new Error(`${nameOf(uri)} has changed, so nothing was applied. Try again.`);
  const passage = await runJob({ title: WORDING[verb].Doing, reads: [uri, model] }, (job) =>
    annotate(server, { document, range, verb, model }, job),
  );
  if (passage.placement === 'replace') await applyAnnotation(passage);
  else await panel.show({ kind: 'selection', verb, uri, range, selected: 0 }, passage);
}

export async function annotateSelection(services: Services, verb: Verb): Promise<void> {
  const { document, selection } = requireEditor();
  // In a corpus or a treebank, the server takes an empty range as the sentence there.
  const meansParagraph = selection.isEmpty && !hasSentences(document);
  const range = meansParagraph ? paragraphAt(document, selection.active.line) : plainRange(selection);
  if (!range) throw new Error(`Select the text to ${verb}, or put the cursor in a paragraph.`);
  await annotateRange(services, verb, document, range);
}

export async function tagSentence(services: Services, place: { uri: string; position: Position }): Promise<void> {
  await annotateRange(services, 'tag', await openDocument(place.uri), { start: place.position, end: place.position });
}
