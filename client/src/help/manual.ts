import { commands, type Diagnostic, Range, Uri, window, workspace } from 'vscode';

/**
 * The server links each code to a page of the manual. VS Code would open that as source and ignore its fragment, and a
 * remote window would look for it on the wrong machine. A command has neither trouble.
 */
export function linkToHelp(diagnostic: Diagnostic): Diagnostic {
  const { code } = diagnostic;
  if (typeof code === 'object') {
    const query = JSON.stringify([code.target.fragment]);
    diagnostic.code = { ...code, target: Uri.from({ scheme: 'command', path: 'treellis.explainDiagnostic', query }) };
  }
  return diagnostic;
}

async function showSource(page: Uri, heading: string): Promise<void> {
  const document = await workspace.openTextDocument(page);
  const lines = document.getText().split('\n');
  const line = Math.max(
    0,
    lines.findIndex((text) => text.startsWith('#') && text.replace(/[#`\s]/g, '') === heading),
  );
  await window.showTextDocument(document, { selection: new Range(line, 0, line, 0) });
}

/** Shows a page of the manual. With a `heading`, it opens beside the text that it explains. */
export async function showManual(extensionFolder: Uri, name: string, heading = ''): Promise<void> {
  const page = Uri.joinPath(extensionFolder, 'dist', 'manual', `${name}.md`);
  const command = heading ? 'markdown.showPreviewToSide' : 'markdown.showPreview';
  try {
    await commands.executeCommand(command, page.with({ fragment: heading }));
  } catch {
    // The built-in Markdown extension can be disabled.
    await showSource(page, heading);
  }
}
