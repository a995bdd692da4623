import { commands, type Diagnostic, Range, Uri, window, workspace } from 'vscode';

/**
 * The server links each code to a `file:` address. VS Code would open that as source and ignore its fragment, and a
 * remote window would look for it on the wrong machine. A command has neither trouble.
 */
export function linkToHelp(diagnostic: Diagnostic): Diagnostic {
  const { code } = diagnostic;
  if (typeof code === 'object' && code.target.scheme === 'file') {
    const query = JSON.stringify([code.target.fragment]);
    diagnostic.code = { ...code, target: Uri.from({ scheme: 'command', path: 'treellis.explainDiagnostic', query }) };
  }
  return diagnostic;
}

async function showSource(page: Uri, code: string): Promise<void> {
  const document = await workspace.openTextDocument(page);
  const lines = document.getText().split('\n');
  const line = Math.max(
    0,
    lines.findIndex((text) => text.startsWith('#') && text.replace(/[#`\s]/g, '') === code),
  );
  await window.showTextDocument(document, { selection: new Range(line, 0, line, 0) });
}

export async function explainDiagnostic(extensionFolder: Uri, code: string): Promise<void> {
  const page = Uri.joinPath(extensionFolder, 'docs', 'diagnostics.md');
  try {
    await commands.executeCommand('markdown.showPreviewToSide', page.with({ fragment: code }));
  } catch {
    // The built-in Markdown extension can be disabled.
    await showSource(page, code);
  }
}
