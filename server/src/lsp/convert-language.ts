import {
  CompletionItemKind,
  SemanticTokensBuilder,
  SymbolKind,
  type ClientCapabilities,
  type CompletionItem,
  type DocumentSymbol,
  type Hover as LspHover,
  type InlayHint,
  type SelectionRange,
  type SemanticTokens,
  type SemanticTokensLegend,
  type SymbolInformation,
  type WorkspaceEdit,
} from 'vscode-languageserver';
import { holds, rangeAt } from '../core/formats/lines';
import { comparePositions, type Position, type Range } from '../protocol/text';
import {
  COLOUR_KINDS,
  type Colour,
  type Hover,
  type OutlineEntry,
  type Renaming,
  type Suggestion,
} from '../service/language';
import type { Hint } from '../service/tagging/hints';
import { toCommand } from './convert';

/** Escapes Markdown, so that users' text cannot turn into links, pictures or markup. */
const escaped = (text: string): string => text.replace(/[!-/:-@[-`{-~]/g, '\\$&');

export function toHover({ range, title, paragraphs }: Hover, client: ClientCapabilities): LspHover {
  const isMarkdown = client.textDocument?.hover?.contentFormat?.includes('markdown');
  const parts = isMarkdown ? [`### ${escaped(title)}`, ...paragraphs.map(escaped)] : [title, ...paragraphs];
  return { range, contents: { kind: isMarkdown ? 'markdown' : 'plaintext', value: parts.join('\n\n') } };
}

const ITEM_KINDS = {
  tag: CompletionItemKind.EnumMember,
  symbol: CompletionItemKind.Class,
  word: CompletionItemKind.Text,
  keyword: CompletionItemKind.Keyword,
};

export function toCompletionItems(suggestions: Suggestion[], client: ClientCapabilities): CompletionItem[] {
  const hasDetails = client.textDocument?.completion?.completionItem?.labelDetailsSupport;
  return suggestions.map(({ label, kind, edit, figure, meaning, otherEdits, command }, rank) => ({
    label,
    kind: ITEM_KINDS[kind],
    labelDetails: hasDetails ? { detail: figure && `  ${figure}`, description: meaning } : undefined,
    detail: [figure, meaning].filter(Boolean).join(' · ') || undefined,
    sortText: String(rank).padStart(6, '0'),
    preselect: rank === 0 || undefined,
    textEdit: edit,
    additionalTextEdits: otherEdits,
    command: command && toCommand('Confirm tag', command),
  }));
}

export function toInlayHint({ position, label, padding, edit }: Hint): InlayHint {
  return {
    position,
    label,
    paddingLeft: padding === 'left',
    paddingRight: padding === 'right',
    textEdits: edit && [edit],
  };
}

const SYMBOL_KINDS = { sentence: SymbolKind.String, symbol: SymbolKind.Class, test: SymbolKind.Event };

export function toSymbols(
  uri: string,
  entries: OutlineEntry[],
  client: ClientCapabilities,
): DocumentSymbol[] | SymbolInformation[] {
  if (!client.textDocument?.documentSymbol?.hierarchicalDocumentSymbolSupport)
    return entries.map(({ name, kind, range }) => ({ name, kind: SYMBOL_KINDS[kind], location: { uri, range } }));
  return entries.map(({ name, detail, kind, range, nameRange }) => ({
    name,
    detail,
    kind: SYMBOL_KINDS[kind],
    range,
    selectionRange: nameRange,
  }));
}

/** Nests the ranges. It keeps only those that contain the position and the previous range, as the protocol demands. */
export function toSelectionRange(position: Position, ranges: Range[]): SelectionRange {
  const growing = [rangeAt(position)];
  for (const range of ranges) {
    const { start, end } = growing[growing.length - 1];
    const isSame = comparePositions(range.start, start) === 0 && comparePositions(range.end, end) === 0;
    if (holds(range, start) && holds(range, end) && !isSame) growing.push(range);
  }
  const nested = growing.length > 1 ? growing.slice(1) : growing;
  return nested.reduceRight<SelectionRange | undefined>((parent, range) => ({ range, parent }), undefined)!;
}

export const COLOUR_LEGEND: SemanticTokensLegend = { tokenTypes: [...COLOUR_KINDS], tokenModifiers: ['declaration'] };

export function toSemanticTokens(colours: Colour[]): SemanticTokens {
  const builder = new SemanticTokensBuilder();
  for (const {
    range: { start, end },
    kind,
    isDefinition = false,
  } of colours)
    builder.push(
      start.line,
      start.character,
      end.character - start.character,
      COLOUR_KINDS.indexOf(kind),
      Number(isDefinition),
    );
  return { data: builder.build().data };
}

export function previewsEdits({ workspace }: ClientCapabilities): boolean {
  return Boolean(workspace?.workspaceEdit?.documentChanges && workspace.workspaceEdit.changeAnnotationSupport);
}

const OPENS_PREVIEW = 'preview';

/**
 * Converts a rename to an edit. A rename in several files should open the editor's preview. Only an edit that needs
 * confirmation opens it, and such an edit starts unticked. So the real edits need no confirmation, and an extra edit
 * that changes nothing asks for it.
 */
export function toRenameEdit({ files }: Renaming, client: ClientCapabilities): WorkspaceEdit {
  if (!client.workspace?.workspaceEdit?.documentChanges)
    return { changes: Object.fromEntries(files.map(({ uri, edits }) => [uri, edits])) };
  if (!previewsEdits(client) || files.length <= 1)
    return {
      documentChanges: files.map(({ uri, version = null, edits }) => ({ textDocument: { uri, version }, edits })),
    };
  const last = files[files.length - 1];
  const opener = { range: rangeAt(last.edits.at(-1)!.range.end), newText: '', annotationId: OPENS_PREVIEW };
  return {
    documentChanges: files.map(({ uri, version = null, edits, group }) => ({
      textDocument: { uri, version },
      edits: [...edits.map((edit) => ({ ...edit, annotationId: group })), ...(uri === last.uri ? [opener] : [])],
    })),
    changeAnnotations: {
      ...Object.fromEntries(files.map(({ group }) => [group, { label: group, needsConfirmation: false }])),
      [OPENS_PREVIEW]: { label: last.group, needsConfirmation: true },
    },
  };
}
