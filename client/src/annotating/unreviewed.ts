import { Disposable, OverviewRulerLane, Range, StatusBarAlignment, ThemeColor, Uri, window } from 'vscode';
import type { Notifications } from '../../../server/src/protocol/notifications';
import { counted, formatCount } from '../../../server/src/protocol/numbers';
import type { Server } from '../connection/server';
import { currentEditor } from '../text/editors';
import { keyName } from './doubts';

/** This priority puts the item left of the chosen models. */
const PRIORITY = 111;

/** Marks the unreviewed sentences in the gutter and the scroll bar, and counts those of the current file in the status bar. */
export function showUnreviewed(server: Server, extensionFolder: Uri): Disposable {
  const icon = (theme: string): Uri => Uri.joinPath(extensionFolder, 'media', 'gutter', `unreviewed-${theme}.svg`);
  // Each high-contrast theme takes the icon of its own brightness.
  const decoration = window.createTextEditorDecorationType({
    light: { gutterIconPath: icon('light') },
    dark: { gutterIconPath: icon('dark') },
    gutterIconSize: 'contain',
    overviewRulerColor: new ThemeColor('editorOverviewRuler.rangeHighlightForeground'),
    overviewRulerLane: OverviewRulerLane.Left,
  });
  const item = window.createStatusBarItem('unreviewed', StatusBarAlignment.Right, PRIORITY);
  item.name = 'Treellis Unreviewed Sentences';
  item.command = 'treellis.nextUnreviewed';
  const byUri = new Map<string, Notifications['treellis/unreviewed']>();

  function update(): void {
    for (const editor of window.visibleTextEditors) {
      const marks = byUri.get(editor.document.uri.toString());
      // The editor moves its marks with the text until the server has seen the edit.
      if (marks && marks.version !== editor.document.version) continue;
      editor.setDecorations(
        decoration,
        (marks?.lines ?? []).map(
          ([first, last]) => new Range(first, 0, last, editor.document.lineAt(last).text.length),
        ),
      );
    }
    const count = byUri.get(String(currentEditor()?.document.uri))?.count;
    if (!count) return item.hide();
    const label = counted(count, 'unreviewed sentence');
    item.text = `$(circle) ${formatCount(count)} unreviewed`;
    item.tooltip = `${label}, which training and evaluation leave out\n${keyName('treellis.nextUnreviewed')} goes to the next`;
    item.accessibilityInformation = { label, role: 'button' };
    item.show();
  }

  return Disposable.from(
    decoration,
    item,
    server.onUnreviewed((marks) => {
      if (marks.count > 0) byUri.set(marks.uri, marks);
      else byUri.delete(marks.uri);
      update();
    }),
    server.onDidStart(() => {
      byUri.clear();
      update();
    }),
    window.onDidChangeVisibleTextEditors(update),
    window.onDidChangeActiveTextEditor(update),
  );
}
