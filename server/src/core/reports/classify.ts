import type { ClassificationView } from '../../protocol/sequence-views';
import { splitLines } from '../formats/lines';
import type { Model } from '../interfaces/model';
import { isMarker } from '../models/ngram/vocabulary';
import { canonical } from '../text/spelling';
import { UserError } from '../util/errors';
import { logSum, share } from '../util/log-space';

/** The share of every model's probability that goes evenly to the common vocabulary. */
const COMMON_SHARE = 0.1;
const SENTENCES_SHOWN = 200;
/** The number of words to show in favour of the likeliest model, and also the number against it. */
const EVIDENCE_SHOWN = 10;
/** A smaller lead is a rounding error. */
const NO_LEAD = 1e-9;
const END_WORD = '</s>';

export interface LabelledModel {
  label: string;
  model: Model;
}

/**
 * Puts models on one vocabulary U: all their words, the end of a sentence, and one place for any other word. As they
 * stand they cannot be compared, since the fewer words a model knows, the more its “unknown word” covers.
 *
 *     P′(w | h) = (1 − ε) P(w | h) + ε / |U|
 *
 * For a word that the model lacks, P is its unknown-word probability divided among all the words of U that it lacks.
 * A word that every model lacks gets ε / |U| from each, and so decides nothing.
 */
export class Classifier {
  /** The model that tokenizes the text for all of them, so that they score the same words. It knows the most words. */
  readonly splitter: Model;
  private readonly floor: number;
  private readonly lacking: number[];

  constructor(readonly models: readonly LabelledModel[]) {
    if (models.length < 2) throw new UserError('classifying takes at least two models');
    const common = new Set<string>();
    const sizes = models.map(({ label, model }) => {
      if (!model.wordTerms || !model.vocabulary)
        throw new UserError(`${label}: classifying needs a model that scores word by word, or a text to train one on`);
      const vocabulary = new Set(model.vocabulary());
      for (const word of vocabulary) common.add(word);
      return vocabulary.size;
    });
    this.floor = COMMON_SHARE / (common.size + 2);
    this.lacking = sizes.map((size) => common.size - size + 1);
    this.splitter = models[sizes.indexOf(Math.max(...sizes))].model;
  }

  /** Returns log10 P′ under each model, for each word and then for the end of the sentence. */
  terms(words: readonly string[]): number[][] {
    const all = this.models.map(({ model }) => model.wordTerms!(words));
    return all[0].log10s.map((_, at) => {
      const isNew = all.every(({ isUnknown }) => isUnknown[at]);
      return all.map(({ log10s, isUnknown }, index) => {
        const probability = isNew ? 0 : 10 ** log10s[at] / (isUnknown[at] ? this.lacking[index] : 1);
        return Math.log10((1 - COMMON_SHARE) * probability + this.floor);
      });
    });
  }
}

/** Adds up the sentences of one text, in memory that grows only with its vocabulary. */
export class Tally {
  sentences = 0;
  private readonly totals: number[];
  private readonly byWord = new Map<string, { count: number; log10s: number[] }>();
  private readonly shown: { word: string; log10s: number[] }[][] = [];

  constructor(private readonly classifier: Classifier) {
    this.totals = classifier.models.map(() => 0);
  }

  add(sentence: readonly string[]): this {
    const words = sentence.filter((word) => !isMarker(word));
    const terms = this.classifier.terms(words).map((log10s, at) => ({ word: words[at] ?? END_WORD, log10s }));
    if (this.sentences++ < SENTENCES_SHOWN) this.shown.push(terms);
    for (const { word, log10s } of terms) {
      const key = canonical(word);
      const sums = this.byWord.get(key) ?? this.byWord.set(key, { count: 0, log10s: log10s.map(() => 0) }).get(key)!;
      sums.count++;
      log10s.forEach((log10, index) => {
        sums.log10s[index] += log10;
        this.totals[index] += log10;
      });
    }
    return this;
  }

  /** Ranks the models. If two tie, the one that was given first comes first. */
  view(): ClassificationView {
    const { totals } = this;
    const ranking = [...totals.keys()].sort((a, b) => totals[b] - totals[a]);
    const leadOf = (log10s: number[]): number => log10s[ranking[0]] - log10s[ranking[1]];
    const whole = logSum(totals.map((log10) => log10 * Math.LN10));
    const leads = [...this.byWord]
      .map(([word, { count, log10s }]) => ({ word, count, lead: leadOf(log10s) }))
      .sort((a, b) => b.lead - a.lead);
    return {
      kind: 'classification',
      models: ranking.map((index) => ({
        label: this.classifier.models[index].label,
        log10: totals[index],
        probability: share(totals[index] * Math.LN10, whole),
      })),
      sentences: this.shown.map((terms) => terms.map(({ word, log10s }) => ({ word, lead: leadOf(log10s) }))),
      omittedSentences: this.sentences - this.shown.length,
      evidence: [
        ...leads.filter(({ lead }) => lead > NO_LEAD).slice(0, EVIDENCE_SHOWN),
        ...leads.filter(({ lead }) => lead < -NO_LEAD).slice(-EVIDENCE_SHOWN),
      ],
    };
  }
}

/**
 * Classifies a text, in which a line break ends a sentence. Each sentence of the view ends in `</s>`, so that its leads
 * add up.
 */
export function classifyDocument(models: readonly LabelledModel[], text: string): ClassificationView {
  const classifier = new Classifier(models);
  const tally = new Tally(classifier);
  for (const line of splitLines(text))
    for (const words of classifier.splitter.tokenizer.sentences(line)) tally.add(words);
  if (tally.sentences === 0) throw new UserError('there is no text to classify');
  return tally.view();
}
