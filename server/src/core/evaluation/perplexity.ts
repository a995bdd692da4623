import { counted, formatCount } from '../../protocol/numbers';
import type { Sentence } from '../corpus/sentence';
import { requireCapability } from '../interfaces/capabilities';
import type { Evaluation } from '../interfaces/evaluation';
import type { Model, RunOptions, WordTerms } from '../interfaces/model';
import { UserError } from '../util/errors';
import type { Monitor } from '../util/monitor';

/** Accumulates the perplexity of sentences. The end of a sentence counts as a token, and its start does not. */
export class Perplexity {
  sentences = 0;
  tokens = 0;
  unknown = 0;
  /**
   * The number of sentences in which a known word or the end has probability zero. An unknown word with probability
   * zero affects only `overAll`.
   */
  impossible = 0;
  private known = 0;
  private rest = 0;

  add({ log10s, isUnknown }: WordTerms): void {
    let known = 0;
    for (let at = 0; at < log10s.length; at++) {
      if (!isUnknown[at]) known += log10s[at];
      else [this.rest, this.unknown] = [this.rest + log10s[at], this.unknown + 1];
    }
    this.known += known;
    this.tokens += log10s.length;
    this.sentences++;
    if (known === -Infinity) this.impossible++;
  }

  /** The perplexity of all tokens. It is Infinity if any has probability zero, and NaN if there are none. */
  get overAll(): number {
    return 10 ** (-(this.known + this.rest) / this.tokens);
  }

  /** The perplexity without the terms of the unknown words. */
  get overKnown(): number {
    return 10 ** (-this.known / (this.tokens - this.unknown));
  }
}

export const formatPerplexity = (value: number): string => (Number.isFinite(value) ? value.toFixed(3) : 'infinite');

/** Returns a sentence's terms. A model that does not read from left to right has one term for the whole sentence. */
function termsOf(model: Model, words: string[], options: RunOptions): WordTerms {
  if (model.wordTerms) return model.wordTerms(words);
  requireCapability(model, 'score');
  const { log10, error } = model.score({ words }, options);
  if (error) throw new UserError(error);
  return { log10s: [...words.map(() => 0), log10 ?? -Infinity], isUnknown: [] };
}

export function evaluatePerplexity(
  model: Model,
  gold: readonly Sentence[],
  options: RunOptions,
  monitor: Monitor,
): Evaluation {
  if (gold.length === 0) throw new UserError('it has no sentence to score');
  const total = new Perplexity();
  for (const { words } of gold) {
    if (total.sentences % 100 === 0) monitor.report({ message: 'Scoring', fraction: total.sentences / gold.length });
    total.add(termsOf(model, words, options));
  }
  const { overAll, overKnown, sentences, tokens, unknown, impossible } = total;
  const parts = [
    `Perplexity ${formatPerplexity(overAll)} on ${counted(tokens, 'token')} in ${counted(sentences, 'sentence')}`,
    ...(unknown > 0 && unknown < tokens
      ? [`${formatPerplexity(overKnown)} without ${counted(unknown, 'unknown word')}`]
      : []),
    ...(impossible > 0 ? [`${formatCount(impossible)} with probability zero`] : []),
  ];
  return {
    figures: { perplexity: overAll, perplexityKnown: overKnown, sentences, tokens, unknown, impossible },
    summary: parts.join('; '),
  };
}
