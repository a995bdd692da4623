import { env } from 'vscode';
import { counted } from '../../../server/src/protocol/numbers';
import { runJob } from '../connection/jobs';
import type { Server } from '../connection/server';
import { annotate, applyAnnotation } from '../editing/annotate';
import { applyEdits, requireVersion } from '../editing/edits';
import { inform, mention } from '../notify';
import { openDocument } from '../text/documents';
import { bringIntoView } from '../text/editors';
import { WORDING } from '../wording';
import type { Content } from './content';

/** Writes what the panel shows to its document: an annotated selection, a trellis's best tags, or the parser's tree. */
export async function applyResult(server: Server, content: Content): Promise<void> {
  const { passage, source, model, view, takeParsed } = content;
  if (passage && passage.placement !== 'show') return applyAnnotation(server, passage);
  if (!content.canApply || !source || !model) return;
  const document = await openDocument(source.uri);
  await bringIntoView(document);
  requireVersion(document, source.version);
  if (takeParsed) {
    await applyEdits(document, takeParsed.version, takeParsed.edits);
    if (takeParsed.note) inform(takeParsed.note);
  } else if (view?.kind === 'trellis') {
    const { columns } = view;
    const pins = [{ words: columns.map(({ word }) => word), tags: columns.map(({ pinnedTag }) => pinnedTag ?? null) }];
    const range = { start: source.position, end: source.position };
    const tagged = await runJob({ title: WORDING.tag.Doing, reads: [source.uri, model] }, (job) =>
      annotate(server, { document, range, verb: 'tag', model, pins }, job),
    );
    await applyAnnotation(server, tagged);
  }
}

export async function copyResults({ passage }: Content): Promise<void> {
  const outputs = passage?.sentences.flatMap(({ output }) => output ?? []) ?? [];
  if (outputs.length === 0) throw new Error('There is no result to copy.');
  await env.clipboard.writeText(outputs.join('\n'));
  mention(`Copied ${counted(outputs.length, 'sentence')}`);
}
