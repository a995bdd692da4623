import type { TagSlot } from '../../core/formats/corpus';
import { holds, shiftRange, wholeLines } from '../../core/formats/lines';
import type { TaggingModel } from '../../core/interfaces/model';
import type { Position, TextEdit } from '../../protocol/text';
import type { DocumentSentence } from '../documents/corpus-reading';
import type { Document } from '../documents/document';
import type { Services } from '../services';
import { percentage } from '../wording';
import { doubtsOn } from './doubts';
import { draftOf, placeDraft } from './draft';

/** Hints are limited, because some editors ask for the whole file. This is more than fit on a screen. */
const MAX_SENTENCES = 300;

export interface Hint {
  position: Position;
  label: string;
  /** The side that needs a space, so that the hint does not touch the text. */
  padding?: 'left' | 'right';
  /** The edit that writes the hint into the text. */
  edit?: TextEdit;
}

function textHint({ lines, corpus }: Document, { line, character }: Position, tag: string): Hint {
  const { separator = '/' } = corpus!.format;
  if (lines[line][character] === separator && /^\s?$/.test(lines[line].charAt(character + 1)))
    return { position: { line, character: character + 1 }, label: tag };
  return {
    position: { line, character },
    label: separator + tag,
    padding: /\S/.test(lines[line].charAt(character)) ? 'right' : undefined,
  };
}

function slotHint(
  { corpus }: Document,
  { prefix, suffix = '', range: rangeInBlock }: TagSlot,
  blockLine: number,
  tag: string,
): Hint {
  const range = shiftRange(rangeInBlock, blockLine);
  const edit = { range, newText: prefix + tag + suffix };
  if (corpus!.format.separator) return { position: range.end, label: prefix + tag, edit };
  return { position: prefix === '' ? range.end : range.start, label: tag, padding: 'left', edit };
}

function guessHints(document: Document, sentence: DocumentSentence, model: TaggingModel): Hint[] {
  const draft = draftOf(document, sentence);
  const slots = draft.words && sentence.slots!();
  return placeDraft(model, sentence, draft).flatMap((split) =>
    (model.decode(split).tags ?? []).flatMap((tag, at) => {
      if ((slots ? sentence : split).tags[at] !== null) return [];
      return slots
        ? slotHint(document, slots[at]!, sentence.blockLine, tag)
        : textHint(document, split.ranges[at].end, tag);
    }),
  );
}

/** The model's guess after each word that lacks a tag, and its posterior after each doubtful one. */
export async function hints(
  document: Document,
  firstLine: number,
  lastLine: number,
  { taggers }: Services,
): Promise<Hint[]> {
  if (!document.corpus || document.format.name === 'trees') return [];
  const lacking = (): DocumentSentence[] =>
    (document.corpus?.blocksOn(firstLine, lastLine) ?? [])
      .filter(({ content }) => content.summaries.some(({ tags }) => tags.includes(null)))
      .slice(0, MAX_SENTENCES)
      .flatMap((block) => document.corpus!.sentencesIn(block).filter(({ tags }) => tags.includes(null)));
  const model = lacking().length > 0 ? (await taggers.find(document))?.model() : undefined;
  const guesses = model ? lacking().flatMap((sentence) => guessHints(document, sentence, model)) : [];
  const doubts = doubtsOn(document, firstLine, lastLine).map(({ range, posterior }) => ({
    position: range.end,
    label: percentage(posterior),
    padding: 'left' as const,
  }));
  return [...guesses, ...doubts].filter(({ position }) => holds(wholeLines(firstLine, lastLine), position));
}
