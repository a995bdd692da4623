import {
  commands,
  type DocumentHighlight,
  DocumentHighlightKind,
  type Location,
  Position,
  type Range,
  Uri,
  window,
} from 'vscode';
import type { Edits, Place } from '../../../server/src/protocol/request-parts';
import type { Requests } from '../../../server/src/protocol/requests';
import type { Services } from '../commands/context';
import { runJob } from '../connection/jobs';
import { applyRequested } from '../editing/requestedEdits';
import { canDraw, modelFile, type Role } from '../models/files';
import { findOpenDocument, nameOf } from '../text/documents';
import { showUntitled } from '../text/editors';
import { GRAMMAR_LANGUAGE, MARKOV_LANGUAGE } from '../text/languages';
import { onOneLine } from '../text/sentences';
import { answerTo, inform } from '../ui/notify';

function askForSentence({ panel }: Services, title: string): Promise<string> {
  return answerTo(
    window.showInputBox({
      title,
      value: onOneLine(panel.typedSentence ?? ''),
      validateInput: (value) => (value.trim() === '' ? 'Type a sentence.' : undefined),
    }),
  );
}

export async function parseSentence(services: Services, uri: string): Promise<void> {
  const text = await askForSentence(services, `Parse a sentence with ${nameOf(uri)}`);
  // The parser is chosen after the question, since Escape in the box must leave the choice as it was.
  await services.models.choose('parse', uri);
  await services.panel.show({ kind: 'typed', verb: 'parse', uri, sentence: { text } });
}

/**
 * Decodes a sequence without changing the chosen tagger: a weather model, for example, cannot tag the user's corpus.
 */
export async function decodeSentence(services: Services, uri: string): Promise<void> {
  const text = await askForSentence(services, `Decode a sequence with ${nameOf(uri)}`);
  await services.panel.show({ kind: 'typed', verb: 'tag', uri, model: uri, sentence: { text } });
}

export async function showAutomaton({ server, panel }: Services, { verb, uri }: Role): Promise<void> {
  const text = (panel.subject?.uri === uri && panel.typedSentence) || '';
  // A learned automaton has no other view to switch to.
  const draw = verb !== 'score' || !(await canDraw(server, { verb, uri }));
  await panel.show({ kind: 'typed', verb, uri, model: uri, sentence: { text }, draw });
}

export async function showExpectation({ panel }: Services, place: Place): Promise<void> {
  const verb = findOpenDocument(place.uri)?.languageId === MARKOV_LANGUAGE ? 'tag' : 'parse';
  await panel.show({ kind: 'expectation', verb, ...place });
}

export async function normalise({ server }: Services, params: Requests['treellis/normalise']['params']): Promise<void> {
  await applyRequested(params.uri, () => server.request('treellis/normalise', params), 'There is nothing to rescale.');
}

export async function toProbabilities({ server }: Services, uri: string): Promise<void> {
  await applyRequested(
    uri,
    () => server.request('treellis/toProbabilities', { uri }),
    'These are probabilities already.',
  );
}

export async function removeUselessRules({ server }: Services, uri: string): Promise<void> {
  const request = (): Promise<Edits> =>
    runJob({ title: `Trimming ${nameOf(uri)}`, reads: [uri] }, (job) =>
      server.request('treellis/removeUselessRules', { uri }, job),
    );
  await applyRequested(uri, request, 'No rule is useless.');
}

export async function toNormalForm({ server }: Services, uri: string): Promise<void> {
  const { text, summary } = await runJob({ title: `Converting ${nameOf(uri)}`, reads: [uri] }, async (job) =>
    server.request('treellis/normalForm', { model: await modelFile(uri) }, job),
  );
  await showUntitled(GRAMMAR_LANGUAGE, text);
  inform(summary);
}

export async function showUses({ uri, position }: Place): Promise<void> {
  const place = [Uri.parse(uri), new Position(position.line, position.character)];
  // VS Code's references always include the definitions, which only the highlights tell apart.
  const [references, highlights = []] = await Promise.all([
    commands.executeCommand<Location[]>('vscode.executeReferenceProvider', ...place),
    commands.executeCommand<DocumentHighlight[] | undefined>('vscode.executeDocumentHighlights', ...place),
  ]);
  const keyOf = ({ start }: Range): string => `${start.line}:${start.character}`;
  const defined = new Set(
    highlights.flatMap(({ kind, range }) => (kind === DocumentHighlightKind.Write ? keyOf(range) : [])),
  );
  const uses = references.filter(({ range }) => !defined.has(keyOf(range)));
  if (uses.length === 0) throw new Error('There is no symbol in use here.');
  await commands.executeCommand('editor.action.showReferences', ...place, uses);
}
