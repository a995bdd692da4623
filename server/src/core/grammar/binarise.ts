import { emptyLists } from '../util/graph';
import { addWeights, logProbabilityOf, type Weighted } from '../util/log-space';
import { isWord, type Grammar } from './grammar';

/** A rule with at most two symbols on its right. */
export interface Step {
  left: number;
  right: readonly number[];
  logProbability: number;
  /** The index of the grammar's rule that this step completes, or -1. */
  rule: number;
}

export interface Binarised {
  /** The grammar's symbols keep their ids, and the added symbols follow them. */
  symbolCount: number;
  steps: Step[];
  /** By word id, the steps that yield that word alone. Their `right` is empty. */
  stepsOfWord: Step[][];
}

/**
 * Rewrites `A -> B C D [p]` as `A -> ‹B C› D [p]` and `‹B C› -> B C [1]`, sharing prefixes between rules, and gives
 * each word inside a longer rule a symbol of its own. Derivations keep their number and their probabilities. Rules that
 * are written twice become one, so that a tree is counted once.
 */
export function binarise(grammar: Grammar): Binarised {
  const result: Binarised = {
    symbolCount: grammar.symbols.length,
    steps: [],
    stepsOfWord: emptyLists(grammar.words.length),
  };
  const added = new Map<string, number>();

  function add(step: Step): void {
    if (step.right.length === 1 && isWord(step.right[0]))
      result.stepsOfWord[~step.right[0]].push({ ...step, right: [] });
    else result.steps.push(step);
  }

  function symbolFor(...right: number[]): number {
    const key = right.join();
    let left = added.get(key);
    if (left === undefined) {
      added.set(key, (left = result.symbolCount++));
      add({ left, right, logProbability: 0, rule: -1 });
    }
    return left;
  }

  for (const { rule, weight } of distinctRules(grammar)) {
    const { left, right } = grammar.rules[rule];
    const step = { left, right, logProbability: logProbabilityOf(weight), rule };
    if (right.length > 1) {
      const symbols = right.map((item) => (isWord(item) ? symbolFor(item) : item));
      step.right = [symbols.slice(0, -1).reduce((prefix, next) => symbolFor(prefix, next)), symbols[right.length - 1]];
    }
    add(step);
  }
  return result;
}

function distinctRules(grammar: Grammar): Iterable<{ rule: number; weight: Weighted }> {
  const distinct = new Map<string, { rule: number; weight: Weighted }>();
  grammar.rules.forEach((weight, rule) => {
    const { left, right, probability } = weight;
    if (!(probability > 0 && probability < Infinity)) return;
    const key = `${left} ${right.join()}`;
    const first = distinct.get(key);
    if (first) first.weight = addWeights(first.weight, weight);
    else distinct.set(key, { rule, weight });
  });
  return distinct.values();
}
