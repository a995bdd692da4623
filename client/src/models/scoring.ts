import type { Range, TextEditor } from 'vscode';
import type { SentenceInput } from '../../../server/src/protocol/request-parts';
import { type FileArgument, fileOf, requireEditor, type Services } from '../commands/context';
import type { Server } from '../connection/server';
import { bareText, sentencesOfCorpus } from '../text/corpusText';
import { toRange } from '../text/documents';
import { visibleEditorOf } from '../text/editors';
import { hasSentences } from '../text/languages';
import { paragraphAt, plainPosition } from '../text/ranges';
import { sentencesOrLines } from '../text/sentences';
import { mention } from '../ui/notify';

/** This many lines are enough to get past the comments between two sentences of a corpus. */
const LINES_TO_SEARCH = 50;
/** This many characters are enough for two sentences, however much is selected. */
const CHARACTERS_TO_SPLIT = 20_000;

/**
 * Splits a range into sentences. An empty range means its paragraph, or its line if the paragraph has more than two.
 */
function textSentences({ document }: TextEditor, range: Range): string[] {
  const split = (part: Range): string[] => sentencesOrLines(document.getText(part).slice(0, CHARACTERS_TO_SPLIT));
  if (!range.isEmpty) return split(range);
  const paragraph = paragraphAt(document, range.start.line);
  const sentences = paragraph ? split(toRange(paragraph)) : [];
  return sentences.length > 2 ? split(document.lineAt(range.start).range) : sentences;
}

async function sentencesIn(
  server: Server,
  editor: TextEditor,
  range: Range,
  maxCount: number,
): Promise<SentenceInput[]> {
  if (!hasSentences(editor.document)) return textSentences(editor, range).map((text) => ({ text }));
  const sentences: SentenceInput[] = [];
  for await (const sentence of sentencesOfCorpus(server, editor.document, range)) {
    if (sentences.push(sentence) === maxCount) break;
  }
  return sentences;
}

export async function scoreSelection({ server, panel }: Services): Promise<void> {
  const editor = requireEditor();
  const uri = editor.document.uri.toString();
  const found = await Promise.all(editor.selections.slice(0, 3).map((range) => sentencesIn(server, editor, range, 3)));
  const [sentence, other, third] = found.flat() as Partial<SentenceInput[]>;
  if (!sentence) throw new Error('Select a sentence to score, or two to compare.');
  if (third) mention('Showing the first two sentences. Evaluate on a File scores a whole text');
  const followsCursor = hasSentences(editor.document) && editor.selection.isEmpty && !other;
  await panel.show(
    followsCursor
      ? { kind: 'sentence', verb: 'score', uri, position: plainPosition(editor.selection.start) }
      : { kind: 'typed', verb: 'score', uri, sentence, other },
  );
}

/** Returns a sentence to demonstrate a new model on: the one at or after the cursor, if the file is on screen. */
export async function sentenceToTry(server: Server, uri: string): Promise<SentenceInput> {
  const editor = visibleEditorOf(uri);
  if (!editor) return { text: '' };
  const { document, selection } = editor;
  const onwards = selection.with({ end: selection.start.translate(LINES_TO_SEARCH) });
  const [sentence] = await sentencesIn(server, editor, hasSentences(document) ? onwards : selection, 1);
  return sentence ?? { text: '' };
}

/** Classifies the selection in the file, or else the whole file. */
export async function classify({ server, models, panel }: Services, file: FileArgument): Promise<void> {
  const uri = fileOf(file);
  const editor = visibleEditorOf(uri);
  const text =
    editor && !editor.selection.isEmpty ? await bareText(server, editor.document, editor.selection) : undefined;
  await panel.show({ kind: 'classification', verb: 'score', uri, text, models: await models.pickRivals() });
}
