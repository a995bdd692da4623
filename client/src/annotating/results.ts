import { env } from 'vscode';
import { counted } from '../../../server/src/protocol/numbers';
import { pinsToWrite } from '../../../server/src/protocol/trellis-changes';
import { runJob } from '../connection/jobs';
import type { Server } from '../connection/server';
import { type Apply, requireVersion } from '../editing/edits';
import type { Content } from '../panel/content';
import { openDocument } from '../text/documents';
import { bringIntoView } from '../text/editors';
import { inform, mention } from '../ui/notify';
import { WORDING } from '../ui/wording';
import { annotate, applyAnnotation } from './annotate';

/**
 * Writes what the panel shows to its document: an annotated selection, the parser's tree, or the path of a trellis,
 * whose `tags` the view gives.
 */
export async function applyResult(server: Server, apply: Apply, content: Content, tags?: string[]): Promise<void> {
  const { passage, source, model, view, takeParsed } = content;
  if (passage && passage.placement !== 'show') {
    await bringIntoView(passage.document);
    return applyAnnotation(server, apply, passage);
  }
  if (!content.canApply || !source || !model) return;
  const document = await openDocument(source.uri);
  await bringIntoView(document);
  requireVersion(document, source.version);
  if (takeParsed) {
    await apply({ document, ...takeParsed });
    if (takeParsed.note) inform(takeParsed.note);
  } else if (view?.kind === 'trellis') {
    const pins = [pinsToWrite(view, tags)];
    const range = { start: source.position, end: source.position };
    const tagged = await runJob({ title: WORDING.tag.Doing, reads: [source.uri] }, (job) =>
      annotate(server, { document, range, verb: 'tag', model, pins }, job),
    );
    await applyAnnotation(server, apply, tagged);
  }
}

export async function copyResults({ passage }: Content): Promise<void> {
  const outputs = passage?.sentences.flatMap(({ output }) => output ?? []) ?? [];
  if (outputs.length === 0) throw new Error('There is no result to copy.');
  await env.clipboard.writeText(outputs.join('\n'));
  mention(`Copied ${counted(outputs.length, 'sentence')}`);
}
