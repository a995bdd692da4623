import * as v from 'valibot';
import { damaged, validated } from '../../formats/saved/container';
import { Count, Integer, SavedExpansions, saveExpansions, Whole } from '../../formats/saved/parts';
import { EDGE, MAX_LABELS, type SpanCounts, type Step } from './counts';
import { canFollow, stateCountFor } from './states';
import { WORD_CLASSES } from './word-classes';

const Index = v.pipe(Integer, v.minValue(EDGE));
const WordClass = v.pipe(Whole, v.maxValue(WORD_CLASSES.length - 1));

/**
 * A step is a token and its state, the next token and its state, and a count; -1 twice is the start or the stop.
 * State 0 is O, and label k has 2k + 1 for B and 2k + 2 for I.
 */
const SavedSpanCounts = v.object({
  labels: v.pipe(v.array(v.string()), v.nonEmpty(), v.maxLength(MAX_LABELS)),
  tokens: v.array(v.tuple([v.string(), WordClass])),
  steps: v.pipe(v.array(v.tuple([Index, Index, Index, Index, Count])), v.nonEmpty()),
  expansions: SavedExpansions,
});

export function saveSpanCounts({
  labels,
  tokens,
  steps,
  expansions,
}: SpanCounts): v.InferOutput<typeof SavedSpanCounts> {
  return { labels, tokens, steps, expansions: saveExpansions(expansions) };
}

export function loadSpanCounts(options: unknown, data: unknown): SpanCounts {
  validated(v.object({}), options);
  const { labels, tokens, steps, expansions } = validated(SavedSpanCounts, data);
  const holds = (token: number, state: number): boolean =>
    token < tokens.length && state < stateCountFor(labels.length) && (token === EDGE) === (state === EDGE);
  const isSound = ([previousToken, previous, token, state]: Step): boolean =>
    holds(previousToken, previous) && holds(token, state) && canFollow(previous, state);
  if (!steps.every(isSound)) throw damaged('it has a step that cannot be');
  if (new Set(labels).size < labels.length) throw damaged('it has a label twice');
  return { labels, tokens, steps, expansions: new Map(expansions) };
}
