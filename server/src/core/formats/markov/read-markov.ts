import { isWord, type Grammar, type Rule } from '../../grammar/grammar';
import { emptyTransitions, packEmissions, transitionKey, type MarkovModel } from '../../markov/markov-model';
import { addWeights, type Weighted } from '../../util/log-space';
import type { WrittenGrammar, WrittenRule } from '../grammar/written-grammar';

export interface WrittenMarkov {
  model: MarkovModel;
  /**
   * The state of each grammar symbol. An emissions symbol maps to its state, and the start symbol to the start's row.
   */
  stateOf: number[];
  /** The line of each state's first rule. */
  lines: number[];
}

const NO_WEIGHT: Weighted = { probability: 0 };

/** Whether an alternative has exactly one item. Any other is a syntax error in a Markov model. */
export const isWellFormed = ({ written }: WrittenRule): boolean => written.right.length === 1;

export const hasStop = ({ rules, definitions }: WrittenGrammar): boolean =>
  rules.some((rule) => isWellFormed(rule) && rule.right.length === 0 && definitions[rule.left].emitter === undefined);

export const isChain = ({ definitions }: WrittenGrammar): boolean =>
  definitions.every(({ emitter }) => emitter === undefined);

/** The symbols that are states: neither the start, nor the name of a state's emissions. */
export function stateSymbols({ symbols, definitions, start }: WrittenGrammar): number[] {
  return [...symbols.keys()].filter((symbol) => symbol !== start && definitions[symbol]?.emitter === undefined);
}

/** Builds a Markov model from its written rules. Duplicate rules add up, as in a grammar. */
export function readMarkov(grammar: WrittenGrammar): WrittenMarkov {
  const { definitions, symbols } = grammar;
  const symbolOfState = stateSymbols(grammar);
  const states = symbolOfState.map((symbol) => symbols[symbol]);
  const byName = new Map(states.map((name, state) => [name, state]));
  const stateOf = symbols.map((name, symbol) => byName.get(definitions[symbol]?.emitter ?? name) ?? states.length);

  const transitions = emptyTransitions(states.length);
  const chain = isChain(grammar);
  const byWord = chain
    ? states.map((_, state) => new Map<number, Weighted>([[state, { probability: 1 }]]))
    : grammar.words.map(() => new Map<number, Weighted>());
  const tinyLogs = { transitions: new Map<number, number>(), emissions: new Map<number, number>() };
  for (const rule of grammar.rules.filter(isWellFormed)) {
    const [from, target] = [stateOf[rule.left], rule.right.at(0)];
    const weight = rule.probability > 0 ? rule : NO_WEIGHT;
    if (target !== undefined && isWord(target)) {
      if (from < states.length) byWord[~target].set(from, addWeights(byWord[~target].get(from) ?? NO_WEIGHT, weight));
      continue;
    }
    const to = target === undefined ? states.length : stateOf[target];
    const key = transitionKey(from, to);
    const sum = addWeights(
      { probability: transitions[from][to], logProbability: tinyLogs.transitions.get(key) },
      weight,
    );
    transitions[from][to] = sum.probability;
    if (sum.logProbability === undefined) tinyLogs.transitions.delete(key);
    else tinyLogs.transitions.set(key, sum.logProbability);
  }
  byWord
    .flatMap((emitters) => [...emitters.values()])
    .forEach(({ logProbability }, at) => logProbability !== undefined && tinyLogs.emissions.set(at, logProbability));
  const emissions = byWord.map(
    (emitters) => new Map(Array.from(emitters, ([state, { probability }]) => [state, probability])),
  );
  return {
    model: {
      states,
      words: chain ? states : grammar.words,
      isChain: chain,
      hasStop: hasStop(grammar),
      transitions,
      ...packEmissions(emissions),
      ...(tinyLogs.transitions.size + tinyLogs.emissions.size > 0 && { tinyLogs }),
    },
    stateOf,
    lines: symbolOfState.map((symbol) => definitions[symbol]?.range.start.line),
  };
}

/** Converts a Markov model to a grammar with one parse for each path. Any other grammar is returned unchanged. */
export function parsableForm(grammar: WrittenGrammar): Grammar {
  if (!grammar.layout.isMarkov) return grammar;
  const { symbols, definitions } = grammar;
  const chain = isChain(grammar);
  const emissionsOf = new Map(definitions.map(({ emitter, symbol }) => [emitter, symbol]));
  const rules = grammar.rules.filter(isWellFormed).flatMap((rule): Rule | [] => {
    const [target] = rule.right;
    if (rule.right.length === 0 || isWord(target)) return rule;
    const emitted = chain ? ~target : emissionsOf.get(symbols[target]);
    return emitted === undefined ? [] : { ...rule, right: [emitted, target] };
  });
  const endings = hasStop(grammar) ? [] : stateSymbols(grammar).map((left) => ({ left, right: [], probability: 1 }));
  return { symbols, start: grammar.start, words: chain ? symbols : grammar.words, rules: [...rules, ...endings] };
}
