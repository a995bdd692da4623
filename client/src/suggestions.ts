import { type CompletionItem, type CompletionList, type TextDocument, window } from 'vscode';

type Suggestions = CompletionItem[] | CompletionList | null | undefined;

/**
 * VS Code filters and sorts suggestions by the text before the cursor. A selected tag is about to be replaced, so it
 * must match them all equally.
 */
export function unfilteredOverSelection(document: TextDocument, suggestions: Suggestions): Suggestions {
  const editor = window.activeTextEditor;
  if (!suggestions || editor?.document !== document || editor.selection.isEmpty) return suggestions;
  const selected = document.getText(editor.selection);
  for (const item of Array.isArray(suggestions) ? suggestions : suggestions.items) {
    item.filterText = `${selected} ${typeof item.label === 'string' ? item.label : item.label.label}`;
  }
  return suggestions;
}
