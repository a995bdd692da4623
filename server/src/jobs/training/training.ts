import { isFullyTagged } from '../../formats/corpus';
import { writeGrammar } from '../../formats/grammar/write-grammar';
import { saveGrammar } from '../../formats/saved/counts';
import { UserError } from '../../models/errors';
import { countTags } from '../../models/hmm/tag-counter';
import { RuleParser } from '../../models/pcfg/parser';
import type { TaggedWords, Tree } from '../../models/tree';
import { cleanTree, type CleanOptions } from '../../models/treebank/clean';
import {
  DEFAULT_MARKOVISATION,
  relativeFrequencyGrammar,
  RuleCounter,
  type GrammarCounts,
  type Markovisation,
} from '../../models/treebank/count-rules';
import { TreebankParser } from '../../models/treebank/treebank-parser';
import { counted } from '../../protocol/numbers';
import type { Progress } from '../../protocol/notifications';
import type { Settings } from '../../protocol/settings';
import type { KindName, TrainingChoices } from '../../protocol/training';
import type { Example } from '../kind';
import type { Model } from '../model';
import { ParserModel } from '../grammar/parser-model';
import { sentencesOf, type PlacedSentence, type TextSource, type Warn } from '../sources/source';
import { TaggerModel } from '../markov/tagger-model';
import { taggerOptionsOf } from './tagger-options';

export interface TrainingOptions extends TrainingChoices, Partial<Markovisation>, CleanOptions {
  /** What to train a corpus as, where its verb's usual kind is not wanted. */
  kind?: KindName;
  /** Only a blank line is sure to end a sentence of plain text. */
  wrapped?: boolean;
  /** Set where the user named the column of the tags. */
  column?: string | number;
  /** The most threads. */
  jobs?: number;
  /** Once it is true, a parser's training ends with its last finished cycle. */
  isStopped?: () => boolean;
  /** Runs a parser's cycles. Where it cuts them short, training ends in the same way. */
  interruptibly?: (work: () => void) => void;
  /** The settings, which the options above go before. */
  defaults?: Pick<Settings, 'tagger' | 'lm' | 'parser'>;
}

/** The options that choose how some kind of model is estimated. */
export const ESTIMATOR_OPTIONS = [
  'order',
  'smoothing',
  'lambda',
  'discount',
  'epsilon',
  'alpha',
  'classes',
  'vertical',
  'horizontal',
] as const;

/** How long work talks to whoever asked for it. `report` throws to cancel. */
export interface Monitor {
  report: (progress: Progress) => void;
  warn: Warn;
}

const SENTENCES_PER_REPORT = 200;

/** The annotated sentences of some files. It warns of those that errors keep out. */
export function* annotatedSentences(sources: readonly TextSource[], monitor: Monitor): Generator<PlacedSentence> {
  let count = 0;
  for (const [index, source] of sources.entries()) {
    const broken: number[] = [];
    for (const sentence of sentencesOf(source, (line) => broken.push(line))) {
      if (count++ % SENTENCES_PER_REPORT === 0) {
        monitor.report({
          message: 'Counting',
          fraction: (index + sentence.line / source.lines.length) / sources.length,
        });
      }
      if (sentence.isRaw || sentence.words.length === 0) continue;
      if (sentence.tree || isFullyTagged(sentence)) yield sentence;
      else broken.push(sentence.line);
    }
    if (broken.length > 0) {
      monitor.warn(
        `${source.name}:${broken[0] + 1}: left out ${counted(broken.length, 'sentence')} with errors, the first here`,
      );
    }
  }
}

function* fullyTagged(sentences: Iterable<Example>): Generator<Example & TaggedWords> {
  for (const sentence of sentences) if (isFullyTagged(sentence)) yield sentence;
}

export function trainTagger(sentences: Iterable<Example>, options: TrainingOptions, monitor: Monitor): Model {
  const own = taggerOptionsOf(options);
  const counts = countTags(fullyTagged(sentences));
  if (counts.lexicon.words.size === 0) throw new UserError('it has no tagged sentence to train on');
  const model = new TaggerModel(counts, own);
  for (const note of model.notes) monitor.warn(note);
  return model;
}

export function markovisationOf({ vertical, horizontal }: TrainingOptions): Markovisation {
  return {
    vertical: vertical ?? DEFAULT_MARKOVISATION.vertical,
    horizontal: horizontal ?? DEFAULT_MARKOVISATION.horizontal,
  };
}

export function* cleanedTrees(sentences: Iterable<Example>, options: CleanOptions): Generator<Tree> {
  let count = 0;
  for (const sentence of sentences) {
    const tree = sentence.tree && cleanTree(sentence.tree, options);
    if (!tree) continue;
    yield tree;
    count++;
  }
  if (count === 0) throw new UserError('it has no tree to train on');
}

export function countRules(
  sentences: Iterable<Example>,
  options: CleanOptions,
  markovisation?: Markovisation,
): GrammarCounts {
  const counter = new RuleCounter(markovisation);
  for (const tree of cleanedTrees(sentences, options)) counter.add(tree);
  return counter.finish();
}

export function describeGrammar({ rules, lexicon }: GrammarCounts, markovisation?: Markovisation): string {
  const ruleCount = lexicon.tagsOfWord.reduce((sum, tags) => sum + tags.length, rules.length);
  const kind = markovisation ? 'Markovised grammar' : 'Relative-frequency grammar';
  return `${kind}: ${counted(ruleCount, 'rule')}, ${counted(lexicon.words.size, 'word form')}`;
}

export function grammarText(counts: GrammarCounts, sourceNames: string, markovisation?: Markovisation): string {
  return writeGrammar(
    relativeFrequencyGrammar(counts),
    `${describeGrammar(counts, markovisation)}. Read off ${sourceNames}.`,
  );
}

/** Only a Markovised grammar has an unknown-word model. The plain one is exactly its rules. */
export function grammarModel(counts: GrammarCounts, markovisation?: Markovisation): Model {
  return new ParserModel({
    parser: markovisation ? new TreebankParser(counts) : new RuleParser(relativeFrequencyGrammar(counts)),
    summary: describeGrammar(counts, markovisation),
    vocabulary: () =>
      new Map([...counts.words.map((word): [string, number] => [word, 1]), ...counts.lexicon.vocabulary()]),
    saved: () => ({ kind: 'grammar', options: { markovisation }, data: saveGrammar(counts) }),
  });
}

/** The parser that a treebank gives at once. */
export function trainParser(sentences: Iterable<Example>, options: TrainingOptions): Model {
  const markovisation = markovisationOf(options);
  return grammarModel(countRules(sentences, options, markovisation), markovisation);
}
