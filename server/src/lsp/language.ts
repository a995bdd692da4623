import {
  DocumentHighlightKind,
  type CancellationToken,
  type Connection,
  type ServerCapabilities,
  type TextEdit,
} from 'vscode-languageserver';
import { isGrammarFormat } from '../core/formats/detect';
import { withLineEnd } from '../core/formats/lines';
import type { Position, Range } from '../protocol/text';
import { CORPUS_LANGUAGE } from '../service/corpus/language';
import { formatDocument } from '../service/format';
import { GRAMMAR_LANGUAGE } from '../service/grammar/language';
import type { Language, Query } from '../service/language';
import type { Services } from '../service/services';
import { hints } from '../service/tagging/hints';
import type { Client } from './client';
import {
  COLOUR_LEGEND,
  previewsEdits,
  toCompletionItems,
  toHover,
  toInlayHint,
  toRenameEdit,
  toSelectionRange,
  toSemanticTokens,
  toSymbols,
} from './convert-language';
import { afterTyping, respond } from './custom-requests';

const MAX_FOLDS = 5000;
/** Colouring is limited, because an editor that cannot ask for a range asks for the whole file after every edit. */
const MAX_LINES_COLOURED = 5000;

export function languageCapabilities({ handlesCommands }: Client): ServerCapabilities {
  return {
    hoverProvider: true,
    completionProvider: { triggerCharacters: ['/', '_', '|', '(', '\t'] },
    definitionProvider: true,
    referencesProvider: true,
    documentHighlightProvider: true,
    renameProvider: { prepareProvider: true },
    documentSymbolProvider: true,
    foldingRangeProvider: true,
    selectionRangeProvider: true,
    documentFormattingProvider: true,
    documentRangeFormattingProvider: true,
    inlayHintProvider: true,
    // VS Code stops asking for ranges once it has had an answer for the whole file.
    semanticTokensProvider: { legend: COLOUR_LEGEND, range: true, full: !handlesCommands },
  };
}

/** Registers the standard LSP text features. `cursors` says where in a large file the user is. */
export function serveLanguage(
  connection: Connection,
  services: Services,
  client: Client,
  cursors: ReadonlyMap<string, Position>,
): void {
  const { workspace } = services;

  /** Wraps a request handler. It answers `null` for a document that is garbled, or neither a corpus nor a grammar. */
  function handler<Params extends { textDocument: { uri: string }; position?: Position }, Result>(
    answer: (language: Language, query: Query, params: Params) => Result | Promise<Result>,
  ): (params: Params, token: CancellationToken) => Promise<Result | null> {
    return client.marks.around((params: Params, token: CancellationToken) =>
      respond(token, async (signal) => {
        const document = workspace.documents.get(params.textDocument.uri);
        const language =
          document && isGrammarFormat(document.format) ? GRAMMAR_LANGUAGE : document?.corpus && CORPUS_LANGUAGE;
        if (!document || !language || document.rightEncoding) return null;
        const position = params.position ?? cursors.get(document.uri) ?? document.lastEdit ?? { line: 0, character: 0 };
        return answer(language, { document, position, services, signal }, params);
      }),
    );
  }

  const debounced: typeof handler = (answer) =>
    handler(async (language, query, params) => {
      await afterTyping(query.document);
      return answer(language, query, params);
    });

  function showTaggerNotice({ document }: Pick<Query, 'document'>): void {
    const notice = services.taggers.takeNotice(document);
    if (notice) client.inform(notice);
  }

  connection.onHover(
    handler(async (language, query) => {
      const hover = await language.hover(query);
      return hover ? toHover(hover, client.capabilities) : null;
    }),
  );
  connection.onCompletion(
    handler(async (language, query, { context }) => {
      const { version } = query.document;
      // The trigger characters are for corpora. In a grammar, typing `|` or `_` should not open completion.
      const suggestions =
        language === GRAMMAR_LANGUAGE && context?.triggerCharacter ? [] : await language.suggestions(query);
      if (suggestions.length > 0) showTaggerNotice(query);
      return {
        isIncomplete: query.document.version !== version || suggestions[0]?.kind === 'word',
        items: toCompletionItems(suggestions, client.capabilities),
      };
    }),
  );
  connection.onDefinition(
    handler((language, query) => language.definitions(query).map((range) => ({ uri: query.document.uri, range }))),
  );
  connection.onDocumentHighlight(
    debounced((language, query) =>
      language.highlights(query).map(({ range, isDefinition }) => ({
        range,
        kind: isDefinition ? DocumentHighlightKind.Write : DocumentHighlightKind.Read,
      })),
    ),
  );
  connection.onReferences(
    handler(async (language, query, { context }) =>
      (await language.references(query)).flatMap(({ uri, occurrences }) =>
        occurrences
          .filter(({ isDefinition }) => context.includeDeclaration || !isDefinition)
          .map(({ range }) => ({ uri, range })),
      ),
    ),
  );
  connection.onPrepareRename(
    handler((language, query) => {
      const { range, name } = language.renamed(query);
      return { range, placeholder: name };
    }),
  );
  connection.onRenameRequest(
    handler(async (language, query, { newName }) => {
      const renaming = await language.rename(query, newName, previewsEdits(client.capabilities));
      if (renaming.note) client.complain(renaming.note);
      return toRenameEdit(renaming, client.capabilities);
    }),
  );
  connection.onDocumentSymbol(
    debounced((language, { document }) => toSymbols(document.uri, language.outline(document), client.capabilities)),
  );
  connection.onFoldingRanges(
    debounced((language, query) =>
      language
        .folds(query, client.capabilities.textDocument?.foldingRange?.rangeLimit ?? MAX_FOLDS)
        .map(({ first, last }) => ({ startLine: first, endLine: last })),
    ),
  );
  connection.onSelectionRanges(
    handler((language, query, { positions }) =>
      positions.map((position) => toSelectionRange(position, language.enclosing({ ...query, position }))),
    ),
  );

  async function format({ document, signal }: Query, range?: Range): Promise<TextEdit[]> {
    const { edits } = await formatDocument(document, workspace.settingsOf(document.uri).format.trees, range, signal);
    return withLineEnd(edits, document.lineEnd);
  }
  connection.onDocumentFormatting(handler((_language, query) => format(query)));
  connection.onDocumentRangeFormatting(handler((_language, query, { range }) => format(query, range)));

  const { inlayHint, semanticTokens } = connection.languages;
  inlayHint.on(
    handler(async (_language, { document }, { range }) => {
      const found = await hints(document, range.start.line, range.end.line, services);
      if (found.length > 0) showTaggerNotice({ document });
      return found.map(toInlayHint);
    }),
  );
  semanticTokens.onRange(
    debounced((language, { document }, { range }) =>
      toSemanticTokens(language.colours(document, range.start.line, range.end.line)),
    ),
  );
  semanticTokens.on(
    debounced((language, { document }) => toSemanticTokens(language.colours(document, 0, MAX_LINES_COLOURED))),
  );
}
