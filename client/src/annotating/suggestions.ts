import {
  commands,
  type CompletionItem,
  CompletionItemKind,
  CompletionList,
  type Disposable,
  type TextDocument,
  type TextDocumentChangeEvent,
  window,
  workspace,
} from 'vscode';
import { isTaggedCorpus } from '../text/languages';

type Suggestions = CompletionItem[] | CompletionList | null | undefined;

/**
 * VS Code filters and sorts suggestions by the text before the cursor. A selected tag is about to be replaced, so it
 * must match them all equally.
 */
export function unfilteredOverSelection(document: TextDocument, suggestions: Suggestions): Suggestions {
  const editor = window.activeTextEditor;
  if (!suggestions || editor?.document !== document || editor.selection.isEmpty) return suggestions;
  const selected = document.getText(editor.selection);
  const items = Array.isArray(suggestions) ? suggestions : suggestions.items;
  for (const item of items) {
    item.filterText = `${selected} ${typeof item.label === 'string' ? item.label : item.label.label}`;
  }
  // The list is marked incomplete, so that typing requests a new list with ordinary filtering.
  return new CompletionList(items, true);
}

async function suggestIfTagFollows({ document, contentChanges, reason }: TextDocumentChangeEvent): Promise<void> {
  const isTab = contentChanges.length === 1 && contentChanges[0].text === '\t' && reason === undefined;
  if (!isTab || !isTaggedCorpus(document)) return;
  const { uri, version } = document;
  const position = contentChanges[0].range.start.translate(0, 1);
  const { items } = await commands.executeCommand<CompletionList>(
    'vscode.executeCompletionItemProvider',
    uri,
    position,
    '\t',
  );
  const isStillThere = document.version === version && window.activeTextEditor?.document === document;
  if (isStillThere && items.some(({ kind }) => kind !== CompletionItemKind.Snippet)) {
    await commands.executeCommand('editor.action.triggerSuggest', { auto: true });
  }
}

/**
 * Opens the suggestion list when a tab starts the tag column. VS Code treats the Tab key as a command, so it cannot be
 * a trigger character.
 */
export function suggestAfterTabs(): Disposable {
  return workspace.onDidChangeTextDocument((event) => void suggestIfTagFollows(event));
}
