import { shiftRange } from '../../core/formats/lines';
import type { TaggingModel } from '../../core/interfaces/model';
import { splitInput } from '../../core/sources/split-text';
import { LimitError } from '../../core/util/errors';
import type { TextEdit } from '../../protocol/text';
import type { SentenceSummary } from '../documents/block-content';
import type { DocumentSentence } from '../documents/corpus-reading';
import type { Document } from '../documents/document';
import type { ServerCommand } from '../language';
import { commonest } from '../wording';
import { draftOf } from './draft';
import type { LiveTagger } from './live-tagger';

/**
 * Only this many choices also update the sentence's other guesses, because each costs a pass of Viterbi. After another
 * choice, the user can run Tag Again.
 */
const MAX_REDECIDED = 60;

/** The word whose tag is to be chosen. `summary` is its sentence as the document has it. */
export interface OpenWord {
  sentence: DocumentSentence;
  index: number;
  summary?: SentenceSummary;
  /** The text of the line that `sentence` was read from, if it differs from the document's line. */
  line?: string;
}

export interface TagChoice {
  tag: string;
  /** The tag's posterior for this word. It is absent if there is no model. */
  posterior?: number;
  /** Edits that change the sentence's other guesses to suit this tag. */
  otherEdits?: TextEdit[];
  /** The command to run once the tag is written, so that the tag counts as the user's. */
  command?: ServerCommand;
}

function redecide(
  document: Document,
  { sentence, index }: OpenWord,
  wasGuess: boolean[],
  model: TaggingModel,
  tag: string,
): Partial<TagChoice> {
  const { words, blockLine } = sentence;
  const isGuess = wasGuess.map((flag, at) => flag && at !== index);
  const given = sentence.tags.map((written, at) => (at === index ? tag : isGuess[at] ? null : written));
  const decided = model.decode({ words, tags: given }).tags ?? sentence.tags;
  const tags = given.map((givenTag, at) => (isGuess[at] ? decided[at] : givenTag));
  const changed = [...tags.keys()].filter((at) => isGuess[at] && tags[at] !== sentence.tags[at]);
  const slots = changed.length > 0 ? sentence.slots!() : [];
  return {
    otherEdits: changed.map((at) => ({ range: shiftRange(slots[at]!.range, blockLine), newText: tags[at]! })),
    command: { id: 'treellis.confirmTag', args: [document.uri, words, tags, isGuess, sentence.range.start.line] },
  };
}

function rankedChoices(document: Document, open: OpenWord, model: TaggingModel, others: string[]): TagChoice[] {
  const { sentence, index, summary } = open;
  const isGuess = summary?.words.length === sentence.words.length ? document.guesses.in(summary) : undefined;
  const draft = draftOf(document, sentence, isGuess ?? [], open.line);
  const mark = sentence.tags[index]!;
  const typed = draft.typed && { ...draft.typed, tags: [...draft.typed.tags, mark] };
  for (const { words, tags } of splitInput(model, { ...draft, typed })) {
    const at = typed ? tags.indexOf(mark) : index;
    if (at < 0) continue;
    const chances = model.chances({ words, tags: tags.with(at, null) }).chances[at];
    const rest = others
      .filter((tag) => !chances.some((chance) => chance.tag === tag))
      .map((tag) => ({ tag, posterior: 0 }));
    return [...chances, ...rest].map((choice, rank) =>
      isGuess && rank < MAX_REDECIDED ? { ...choice, ...redecide(document, open, isGuess, model, choice.tag) } : choice,
    );
  }
  return [];
}

/**
 * Ranks every tag by its posterior for this word. Tags that are not candidates follow by frequency, and unused
 * `declared` tags come last.
 */
export function tagChoices(
  document: Document,
  open: OpenWord,
  tagger: LiveTagger | undefined,
  declared: Iterable<string>,
): TagChoice[] {
  const { tagCounts } = document.corpus!.totals;
  // What has been typed so far is a tag of the document too, but not one to offer.
  const typed = open.summary?.tags[open.index];
  const documentTags = commonest(tagCounts).filter(([tag, count]) => tag !== typed || count > 1);
  const listed = (first: Iterable<readonly [string, number]>): string[] => [
    ...new Set([...[...commonest(first), ...documentTags].map(([tag]) => tag), ...declared]),
  ];
  try {
    const ranked = tagger?.without(open.summary, (model) => {
      const { tags, tagTotals } = tagger.lexicon;
      const known = tags.all.map((tag, id) => [tag, tagTotals[id]] as const).filter(([, count]) => count > 0);
      return rankedChoices(document, open, model, listed(known));
    });
    if (ranked?.length) return ranked;
  } catch (error) {
    if (!(error instanceof LimitError)) throw error;
  }
  return listed([]).map((tag) => ({ tag }));
}
