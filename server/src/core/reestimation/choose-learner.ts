import { counted } from '../../protocol/numbers';
import { DEFAULT_SETTINGS } from '../../protocol/settings';
import { spellingsOf } from '../checks/failure-causes';
import { atLine, unreadableParts } from '../checks/unreadable';
import { isGrammarFormat } from '../formats/detect';
import { readGrammar } from '../formats/grammar/written-grammar';
import type { TrainingOptions } from '../interfaces/training-options';
import { abilityOf, asCorpus } from '../models/abilities';
import { randomModel } from '../models/hmm/starting-models';
import { openModel } from '../models/open-model';
import { bracketedSentences, type BracketedSentence } from '../sources/given-brackets';
import { noteLeftOut, unreviewedLines } from '../sources/review/unreviewed';
import { namesOf, type Source } from '../sources/source';
import { wordSentences } from '../sources/word-sentences';
import { canonical } from '../text/spelling';
import { UserError } from '../util/errors';
import { aboutFile, FileError } from '../util/file-errors';
import type { Monitor } from '../util/monitor';
import { grammarLearner } from './grammar-learner';
import type { Learner, WrittenRules } from './learner';
import { markovLearner } from './markov-learner';
import { fitToModel } from './ordinary-text';

const STARTS = 're-estimating starts from one grammar, an .hmm file or an HMM tagger';

export interface StartOptions extends TrainingOptions {
  /** The number of states of the random model to start from, if no model is given. */
  states?: number;
  seed?: number;
  /** Whether a grammar counts only the trees that have the brackets and tags of the sentences. */
  keepBrackets?: boolean;
  /** A grammar leaves out sentences that are longer than this. */
  maxWords?: number;
}

function writtenRules([first, ...others]: readonly Source[]): WrittenRules | undefined {
  if (first?.kind !== 'text' || !isGrammarFormat(first.format)) return undefined;
  if (others.length > 0) throw new FileError(first.name, STARTS);
  const grammar = readGrammar(first.lines, first.format.layout);
  const unreadable = unreadableParts(grammar).at(0);
  if (unreadable)
    throw new FileError(first.name, `mend its syntax errors first, so that no rule is lost. ${atLine(unreadable)}`);
  return { grammar, text: first.text };
}

/** Chooses inside-outside for a grammar, and Baum-Welch otherwise. Without `sources` it starts from a random model. */
export function chooseLearner(
  sources: readonly Source[],
  data: readonly Source[],
  options: StartOptions,
  monitor: Monitor,
): Learner<unknown> {
  const [first, written] = [sources.at(0), writtenRules(sources)];
  const isGrammar = written !== undefined && !written.grammar.layout.isMarkov;
  if (first && !isGrammar && !abilityOf(first).verbs.includes('tag'))
    throw new FileError(first.name, `it is ${abilityOf(first).description}, and ${STARTS}`);
  if (options.keepBrackets && !isGrammar) throw new UserError('Only a grammar can learn from brackets.');
  const asBigrams = { ...options, order: 2 };
  const model = first && openModel(sources, isGrammar ? 'parse' : 'tag', asBigrams, monitor);
  if (options.keepBrackets) noteLeftOut(data, monitor.warn);
  const read: BracketedSentence[] = options.keepBrackets
    ? asCorpus(data).flatMap((source) => {
        const guessed = new Set(unreviewedLines(source));
        return [...bracketedSentences(source, model!, options, monitor.warn)].filter(
          ({ line }) => !guessed.has(line - 1),
        );
      })
    : Array.from(wordSentences(asCorpus(data), options, monitor, model?.tokenizer), ({ words }) => ({ words }));
  for (const { fault } of read) if (fault) monitor.warn(`${fault} The sentence is left out.`);
  const wellFormed = read.filter(({ fault }) => !fault);
  const spellings = written && spellingsOf(written.grammar);
  const isRawText =
    !options.keepBrackets && !options.tokenized && asCorpus(data).every(({ format }) => format.name === 'text');
  const { sentences: all, notes } = spellings
    ? fitToModel(wellFormed, spellings, isRawText)
    : { sentences: wellFormed, notes: [] };
  const withNotes = (learner: Learner<unknown>): Learner<unknown> => ({
    ...learner,
    notes: [...notes, ...(learner.notes ?? [])],
  });
  const maxWords = isGrammar ? (options.maxWords ?? (options.defaults ?? DEFAULT_SETTINGS).parser.maxWords) : Infinity;
  const given = all
    .filter(({ words }) => words.length <= maxWords)
    .map((sentence) => ({ ...sentence, words: sentence.words.map(canonical) }));
  const sentences = given.map(({ words }) => words);
  if (sentences.length < all.length)
    monitor.warn(
      `${namesOf(data)}: left out ${counted(all.length - sentences.length, 'sentence')} past the parser’s limit of ${maxWords} words`,
    );
  if (sentences.length === 0) throw new FileError(namesOf(data), 'it has no sentence to learn from');
  if (isGrammar) return withNotes(grammarLearner(written, given));

  const vocabulary = new Set(sentences.flat());
  if (first && !model?.toMarkov) throw new FileError(first.name, STARTS);
  const start =
    model?.toMarkov?.(vocabulary) ??
    aboutFile(namesOf(data), () => randomModel(options.states ?? 2, [...vocabulary], options.seed ?? 1));
  return withNotes(markovLearner(start, sentences, written, monitor.warn));
}
