import { holds, shiftRange, wholeLines } from '../../formats/lines';
import type { TaggerModel } from '../../jobs/tagger-model';
import type { Position, TextEdit } from '../../protocol/text';
import type { DocumentSentence } from '../corpus-reading';
import type { Document } from '../document';
import type { Services } from '../services';
import { percentage } from '../wording';
import { doubtsOn } from './doubts';
import { draftOf, placeDraft } from './draft';

/** More than fit on a screen. Some editors ask for the whole file. */
const MOST_SENTENCES = 300;

export interface Hint {
  position: Position;
  label: string;
  isPadded: boolean;
  /** Writes what the hint shows. */
  edit?: TextEdit;
}

function guessHints(document: Document, sentence: DocumentSentence, model: TaggerModel): Hint[] {
  const draft = draftOf(document, sentence);
  const { separator } = document.corpus!.format;
  const slots = sentence.slots?.() ?? [];
  const slotAt = new Map(
    slots.map((slot, at) => [`${slot!.word.end.line + sentence.blockLine} ${slot!.word.end.character}`, at]),
  );
  return placeDraft(model.tokenizer, sentence, draft).flatMap((split) => {
    const { tags = [] } = model.decode(split);
    return tags.flatMap((tag, at): Hint | [] => {
      const { end } = split.ranges[at];
      const index = slotAt.get(`${end.line} ${end.character}`);
      if (index === undefined) return { position: end, label: (separator ?? '/') + tag, isPadded: false };
      if (sentence.tags[index] !== null) return [];
      const { prefix, suffix = '', range: own } = slots[index]!;
      const range = shiftRange(own, sentence.blockLine);
      const isWhole = split.words[at] === sentence.words[index];
      const edit = isWhole ? { range, newText: prefix + tag + suffix } : undefined;
      const position = separator === undefined && prefix !== '' ? range.start : range.end;
      return { position, label: separator ? prefix + tag : tag, isPadded: !separator, edit };
    });
  });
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
      .filter(({ content }) => content.gists.some(({ tags }) => tags.includes(null)))
      .slice(0, MOST_SENTENCES)
      .flatMap((block) => document.corpus!.sentencesIn(block).filter(({ tags }) => tags.includes(null)));
  const model = lacking().length > 0 ? (await taggers.find(document))?.model() : undefined;
  const guesses = model ? lacking().flatMap((sentence) => guessHints(document, sentence, model)) : [];
  const doubts = doubtsOn(document, firstLine, lastLine).map(({ range, posterior }) => ({
    position: range.end,
    label: percentage(posterior),
    isPadded: true,
  }));
  return [...guesses, ...doubts].filter(({ position }) => holds(wholeLines(firstLine, lastLine), position));
}
