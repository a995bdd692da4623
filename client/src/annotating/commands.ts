import type { TextDocument, TextEditor } from 'vscode';
import type { Place, Verb } from '../../../server/src/protocol/request-parts';
import type { Range } from '../../../server/src/protocol/text';
import { requireEditor, type Services } from '../commands/context';
import { runJob } from '../connection/jobs';
import { inTurn, requireVersion } from '../editing/edits';
import { wholeOf } from '../text/corpusText';
import { openDocument, toRange } from '../text/documents';
import { hasSentences } from '../text/languages';
import { paragraphAt, plainRange } from '../text/ranges';
import { hasFinalPunctuation } from '../text/sentences';
import { WORDING } from '../ui/wording';
import { annotate, applyAnnotation, type Passage } from './annotate';

async function annotateRange(services: Services, wanted: Omit<Passage, 'model'> & { model?: string }): Promise<void> {
  const { verb, document, range } = wanted;
  const { server, models, panel } = services;
  const uri = document.uri.toString();
  const { version } = document;
  const model = wanted.model ?? (await models.findOrAsk(verb, uri));
  requireVersion(document, version);
  const passage = await runJob({ title: WORDING[verb].Doing, reads: [uri, model] }, (job) =>
    annotate(server, { ...wanted, model }, job),
  );
  if (passage.placement === 'replace') await inTurn((apply) => applyAnnotation(server, apply, passage));
  else await panel.show({ kind: 'selection', verb, uri, range, selected: 0 }, passage);
}

/** Returns the paragraph around a line. If the paragraph has no final punctuation, returns only the line. */
function textAround(document: TextDocument, line: number): Range | undefined {
  const paragraph = paragraphAt(document, line);
  const isList = paragraph && !hasFinalPunctuation(document.getText(toRange(paragraph)));
  return isList ? plainRange(document.lineAt(line).range) : paragraph;
}

export async function annotateSelection(services: Services, verb: Verb): Promise<void> {
  const { document, selection } = requireEditor();
  // In a corpus or a treebank, the server takes an empty range as the sentence there.
  const meansParagraph = selection.isEmpty && !hasSentences(document);
  const range = meansParagraph ? textAround(document, selection.active.line) : plainRange(selection);
  if (!range) throw new Error(`Select the text to ${verb}, or put the cursor in a paragraph.`);
  await annotateRange(services, { verb, document, range });
}

/** `model` takes precedence over the chosen one. */
export async function annotateSentence(
  services: Services,
  verb: Verb,
  { uri, position }: Place,
  model?: string,
): Promise<void> {
  await annotateRange(services, {
    verb,
    document: await openDocument(uri),
    range: { start: position, end: position },
    model,
  });
}

export async function tagUntagged(services: Services, { document }: TextEditor): Promise<void> {
  const range = plainRange(wholeOf(document));
  await annotateRange(services, { verb: 'tag', document, range, onlyLacking: true });
}
