import { type CancellationToken, Range, type TextDocument } from 'vscode';
import type { SentenceInput } from '../../../server/src/protocol/request-parts';
import { comparePositions } from '../../../server/src/protocol/text';
import type { Server } from '../connection/server';
import { hasSentences } from './languages';
import { plainPosition } from './ranges';

/** The sentences of a corpus or a treebank that a range touches. */
export async function* sentencesOfCorpus(
  server: Server,
  document: TextDocument,
  range: Range,
): AsyncGenerator<SentenceInput> {
  const uri = document.uri.toString();
  let position = plainPosition(range.start);
  do {
    const found = await server.request('treellis/sentenceAt', { uri, position });
    if (found) yield found.sentence;
    position = { line: Math.max(position.line, found?.range.end.line ?? 0) + 1, character: 0 };
  } while (comparePositions(position, range.end) < 0);
}

export function wholeOf(document: TextDocument): Range {
  return new Range(document.positionAt(0), document.lineAt(document.lineCount - 1).range.end);
}

/** The text of a range. In a corpus or a treebank, that is its words without their tags, a sentence on each line. */
export async function bareText(
  server: Server,
  document: TextDocument,
  range: Range,
  token?: CancellationToken,
): Promise<string> {
  if (!hasSentences(document)) return document.getText(range);
  const lines: string[] = [];
  for await (const { text, words } of sentencesOfCorpus(server, document, range)) {
    if (token?.isCancellationRequested) break;
    lines.push(words?.join(' ') ?? text);
  }
  return lines.join('\n');
}
