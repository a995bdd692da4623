import type { Checkpoint } from '../../util/errors';
import { CountTable, type NgramCounts } from './counts';
import { METHODS, type Rule, type SmoothingOptions } from './methods';
import { ROOT } from './trie';

export interface SmoothingTask extends SmoothingOptions {
  /** The unigram that stands for all unseen symbols. Without one, the set is closed and unigrams are not smoothed. */
  unknown?: number;
  /** The k of Witten-Bell, which is 1 in the textbook. */
  diversityWeight?: number;
  checkpoint?: Checkpoint;
}

/**
 * Smoothed values by n-gram. A symbol that the trie lacks after h has the probability `backOffs[h]` × P(symbol | h′).
 */
export interface Smoothed {
  probabilities: Float64Array;
  backOffs: Float64Array;
  /** Notes on where the method had to fall back. */
  notes: string[];
}

/** Writes the discounted probabilities of the n-grams of one length, and the mass that each history sets aside. */
function shareOut(table: CountTable, length: number, { discount, reserve }: Rule, result: Smoothed): void {
  const { trie, counts, totals, levels } = table;
  const { probabilities, backOffs } = result;
  const [shorter, ngrams] = [levels[length - 1], levels[length]];
  const denominators = new Float64Array(trie.size);
  for (let at = 0; at < shorter.length; at++) {
    const history = shorter[at];
    if (totals[history] === 0) continue;
    backOffs[history] = reserve ? reserve(history) : 0;
    denominators[history] = totals[history] + backOffs[history];
  }
  for (let at = 0; at < ngrams.length; at++) {
    const node = ngrams[at];
    if (counts[node] === 0) continue;
    const taken = discount ? discount(counts[node]) : 0;
    probabilities[node] = (counts[node] - taken) / denominators[trie.histories[node]];
    backOffs[trie.histories[node]] += taken;
  }
  for (let at = 0; at < shorter.length; at++)
    if (totals[shorter[at]] > 0) backOffs[shorter[at]] /= denominators[shorter[at]];
}

function interpolate({ trie, levels }: CountTable, length: number, { probabilities, backOffs }: Smoothed): void {
  const { histories, suffixes } = trie;
  const ngrams = levels[length];
  for (let at = 0; at < ngrams.length; at++) {
    const node = ngrams[at];
    probabilities[node] += backOffs[histories[node]] * probabilities[suffixes[node]];
  }
}

function backOff(table: CountTable, length: number, outcomes: number, { probabilities, backOffs }: Smoothed): void {
  const { trie, counts, totals, distinct, levels } = table;
  const covered = new Float64Array(trie.size);
  for (const node of levels[length])
    if (counts[node] > 0) covered[trie.histories[node]] += probabilities[trie.suffixes[node]];
  for (const history of levels[length - 1])
    backOffs[history] = distinct[history] < outcomes ? backOffs[history] / (1 - covered[history]) : 0;
  for (const node of levels[length]) {
    const history = trie.histories[node];
    if (counts[node] === 0) probabilities[node] = backOffs[history] * probabilities[trie.suffixes[node]];
    // If every symbol was seen after a history, no mass needs to be set aside.
    else if (distinct[history] === outcomes) probabilities[node] = counts[node] / totals[history];
  }
}

/**
 * Every method is a choice of a discount D and a reserve R in
 *
 *     P(w | h) = (c(h, w) − D(c(h, w))) / (c(h) + R(h)) + γ(h) P(w | h′)
 *
 * where h′ is h without its first symbol, and γ(h) is what the first term leaves of 1. Below the unigrams lies the
 * uniform distribution. A method that backs off adds the second term only where c(h, w) = 0, rescaled.
 */
export function smooth(source: NgramCounts, task: SmoothingTask): Smoothed {
  const { trie, order } = source;
  const { smoothing, unknown, diversityWeight = 1, checkpoint } = task;
  const method = METHODS[smoothing];
  const occurrences = source.occurrences();
  const table = new CountTable(trie, method.counts?.(source) ?? occurrences, order);
  const possible = table.levels[1].filter((node) => occurrences[node] > 0 || node === unknown);
  const outcomes = possible.length;
  const ruleFor = method.rules({ ...task, source, table, outcomes, diversityWeight });
  const result: Smoothed = {
    probabilities: new Float64Array(trie.size),
    backOffs: new Float64Array(trie.size).fill(1),
    notes: [],
  };

  const fallen: string[] = [];
  let fallback: string | undefined;
  for (let length = 1; length <= order; length++) {
    checkpoint?.();
    if (table.levels[length].length === 0) break;
    const rule = length === 1 && unknown === undefined ? {} : ruleFor(length);
    if (rule.fallback) fallen.push(`${length}-grams`);
    fallback ??= rule.fallback;
    shareOut(table, length, rule, result);
    if (length === 1) for (const node of possible) result.probabilities[node] += result.backOffs[ROOT] / outcomes;
    else if (method.backsOff) backOff(table, length, outcomes, result);
    else interpolate(table, length, result);
  }
  if (fallback) {
    result.notes.push(
      `${smoothing}: the ${fallen.join(', ')} are too few or too repetitive for an estimate, so it falls back to ${fallback}`,
    );
  }
  return result;
}
