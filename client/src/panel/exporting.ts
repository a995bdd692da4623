import { env, Uri, window } from 'vscode';
import type { ExportFormat, PanelMessage } from '../../../server/src/protocol/panel';
import type { View } from '../../../server/src/protocol/views';
import { platform } from '../platform';
import { nameOf } from '../text/documents';
import { answerTo, mention } from '../ui/notify';
import { safeFileName } from '../ui/wording';

const FORMATS = {
  svg: { title: 'SVG', extension: 'svg' },
  png: { title: 'PNG', extension: 'png' },
  forest: { title: 'LaTeX', extension: 'tex' },
  csv: { title: 'CSV', extension: 'csv' },
} satisfies Record<ExportFormat, unknown>;

const VIEWS_WITH_TREES: View['kind'][] = ['chart', 'no-parse', 'tree', 'comparison'];

const fromBase64 = (text: string): Uint8Array => Uint8Array.from(atob(text), (character) => character.charCodeAt(0));

export function requireExportable(view: View | undefined, format: ExportFormat): void {
  if (!view) throw new Error('The panel shows nothing to export. Show a tree, a trellis or a chart first.');
  if (view.kind === 'audit') throw new Error('To export likely errors, run “treellis audit --json”.');
  if (format === 'forest' && !VIEWS_WITH_TREES.includes(view.kind)) throw new Error('Only trees export as LaTeX.');
  if (format === 'csv' && view.kind !== 'report') throw new Error('Only reports export as CSV.');
}

/** `folder` is where the save dialog starts. */
export async function saveExport(message: Extract<PanelMessage, { type: 'export' }>, folder: Uri): Promise<void> {
  const { format, content, name, to } = message;
  const { title, extension } = FORMATS[format];
  if (to === 'clipboard') {
    if (format === 'png') throw new Error('VS Code copies only text. Save the PNG to a file instead.');
    await env.clipboard.writeText(content);
    return mention(`Copied as ${title}`);
  }
  const target = await answerTo(
    window.showSaveDialog({
      title: `Export as ${title}`,
      defaultUri: Uri.joinPath(folder, `${safeFileName(name)}.${extension}`),
      filters: { [title]: [extension] },
    }),
  );
  await platform.writeFile(target, format === 'png' ? fromBase64(content) : new TextEncoder().encode(content));
  mention(`Exported ${nameOf(target.toString())}`);
}
