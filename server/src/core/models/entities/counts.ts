import type { Column, Sentence } from '../../corpus/sentence';
import { spansOf } from '../../corpus/spans';
import { ContractionCounter, type Expansions } from '../../text/contractions';
import { canonical } from '../../text/spelling';
import { UserError } from '../../util/errors';
import { increment, Names } from '../../util/names';
import { beginState, insideState, stateCountFor } from './states';
import { wordClass } from './word-classes';

export const MAX_LABELS = 200;

/** The value that stands in place of a token and its state at the start or the stop of a sentence. */
export const EDGE = -1;

/** A word in NFC with its class, which can differ at the start of a sentence. */
type Token = [word: string, wordClass: number];

export type Step = [previousToken: number, previousState: number, token: number, state: number, count: number];

/** The counts that a span finder is built from. */
export interface SpanCounts {
  labels: string[];
  tokens: Token[];
  /** The steps, in the order of their first occurrence. */
  steps: Step[];
  expansions: Expansions;
}

export function vocabularyOf({ tokens, steps }: Pick<SpanCounts, 'tokens' | 'steps'>): Map<string, number> {
  const vocabulary = new Map<string, number>();
  for (const [, , token, , count] of steps) if (token !== EDGE) increment(vocabulary, tokens[token][0], count);
  return vocabulary;
}

function statesOf(tags: Column, labels: Names): number[] {
  const states = tags.map(() => 0);
  for (const { label, start, end } of spansOf(tags)) {
    const id = labels.intern(label);
    states.fill(insideState(id), start, end)[start] = beginState(id);
  }
  if (labels.size > MAX_LABELS) throw new UserError(`it has more than ${MAX_LABELS} labels, which is the limit`);
  return states;
}

export function countSpans(sentences: Iterable<Sentence>): SpanCounts {
  const labels = new Names();
  const tokens: Token[] = [];
  const steps: Step[] = [];
  const contracted = new ContractionCounter();
  const [firstTokens, laterTokens] = [new Map<string, number>(), new Map<string, number>()];
  const stepsFrom = new Map<number, Map<number, Step>>();
  const pack = (token: number, state: number): number => token * stateCountFor(MAX_LABELS) + state;

  function tokenOf(word: string, isFirst: boolean): number {
    const ids = isFirst ? firstTokens : laterTokens;
    return ids.get(word) ?? ids.set(word, tokens.push([word, wordClass(word, isFirst)]) - 1).get(word)!;
  }

  function add(previousToken: number, previousState: number, token: number, state: number): void {
    const [from, to] = [pack(previousToken, previousState), pack(token, state)];
    const successors = stepsFrom.get(from) ?? stepsFrom.set(from, new Map()).get(from)!;
    let step = successors.get(to);
    if (!step) {
      successors.set(to, (step = [previousToken, previousState, token, state, 0]));
      steps.push(step);
    }
    step[4]++;
  }

  for (const { words, tags, contractions } of sentences) {
    if (words.length === 0) continue;
    if (contractions) contracted.add(words, contractions, 1);
    const states = statesOf(tags, labels);
    let previous = EDGE;
    words.forEach((word, at) => {
      const token = tokenOf(canonical(word), at === 0);
      add(previous, at === 0 ? EDGE : states[at - 1], token, states[at]);
      previous = token;
    });
    add(previous, states[words.length - 1], EDGE, EDGE);
  }
  const vocabulary = vocabularyOf({ tokens, steps });
  return { labels: labels.all, tokens, steps, expansions: contracted.expansions((word) => vocabulary.get(word) ?? 0) };
}
