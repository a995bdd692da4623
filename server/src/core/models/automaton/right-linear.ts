import { isWord, type Grammar, type Rule } from '../../grammar/grammar';
import { Network, stopOf } from '../../markov/network';
import { addWeights } from '../../util/log-space';
import { Names } from '../../util/names';

/** Whether every rule is any number of words followed by at most one symbol. */
export function isRightLinear({ rules }: Pick<Grammar, 'rules'>): boolean {
  return (
    rules.length > 0 && rules.every(({ right }) => right.every((item, at) => isWord(item) || at === right.length - 1))
  );
}

/**
 * Turns a right-linear grammar into a network. It has a state for each symbol, one between any two words of a rule, and
 * one final state for the rules that end in a word.
 */
export function networkOfGrammar(grammar: Grammar, symbolLines?: readonly number[]): Network {
  const network = new Network();
  grammar.symbols.forEach((name, symbol) => network.addState(name, 0, symbolLines?.[symbol]));
  network.start = grammar.start;
  const taken = new Set(grammar.symbols);
  const unused = (name: string): string => {
    while (taken.has(name)) name += '′';
    return name;
  };
  const statesWithin = grammar.symbols.map(() => 0);
  let end: number | undefined;
  for (const rule of grammar.rules) {
    const { left, right, probability } = rule;
    if (!(probability > 0)) continue;
    if (right.length === 0) {
      const state = network.states[left];
      const stop = addWeights(stopOf(state), rule);
      state.stop = stop.probability;
      if (state.logStop !== stop.logProbability) state.logStop = stop.logProbability;
      continue;
    }
    const last = right[right.length - 1];
    const to = isWord(last) ? (end ??= network.addState(unused('end'), 1)) : last;
    const words = right.filter(isWord).map((item) => grammar.words[~item]);
    network.addPath(left, to, words, rule, () => unused(`${grammar.symbols[left]}.${++statesWithin[left]}`));
  }
  return network;
}

/**
 * Turns a network into a grammar, with a rule for each arc and stop. A state numbered `firstInner` or higher is inlined
 * if it has an arc of probability 1.
 */
export function grammarOfNetwork({ states, arcs, start }: Network, firstInner: number): Grammar {
  const words = new Names();
  const isInner = ({ from, probability }: Network['arcs'][number]): boolean => from >= firstInner && probability === 1;
  const onlyArcs = new Map(arcs.filter(isInner).map((arc) => [arc.from, arc]));
  const rules = arcs
    .filter((arc) => !isInner(arc))
    .map((first): Rule => {
      const right: number[] = [];
      let end = first.to;
      for (let arc: typeof first | undefined = first; arc; arc = onlyArcs.get(end)) {
        if (arc.word !== undefined) right.push(~words.intern(arc.word));
        end = arc.to;
      }
      return { left: first.from, right: [...right, end], probability: first.probability };
    });
  states.forEach(({ stop }, left) => stop > 0 && rules.push({ left, right: [], probability: stop }));
  return { symbols: states.map(({ name }) => name), words: words.all, rules, start };
}
