import * as v from 'valibot';
import { damaged, validated } from '../../formats/saved/container';
import { checkIds, Count, Whole } from '../../formats/saved/parts';
import { Alphabet, type Letter } from './alphabet';
import { countsOfStates, total, visitsOf, type AutomatonCounts } from './counts';
import { LearnedAutomaton } from './learned';
import { usableEpsilon } from './smoothing';

const Word = v.pipe(v.string(), v.nonEmpty());

/** `amount` is the discount, the ε or the unigram's weight. */
const SavedOptions = v.object({
  alpha: v.pipe(v.number(), v.minValue(0)),
  smoothing: v.picklist(['per-word', 'none', 'unigram', 'epsilon', 'absolute']),
  amount: v.pipe(v.number(), v.minValue(0), v.maxValue(1)),
});

const SavedClass = v.object({
  name: Word,
  members: v.pipe(v.array(v.tuple([v.pipe(v.array(Word), v.nonEmpty()), Whole])), v.nonEmpty()),
});

/**
 * Each state has the number of sentences that stopped there, and its arcs as `[symbol, target, count]`. The first state
 * is the start.
 */
const SavedAutomaton = v.object({
  symbols: v.array(v.union([Word, SavedClass])),
  states: v.pipe(v.array(v.tuple([Whole, v.array(v.tuple([Whole, Whole, Count]))])), v.nonEmpty()),
});

export function saveAutomaton(
  { counts: automaton, alphabet, smoothing }: LearnedAutomaton,
  alpha: number,
): { options: v.InferOutput<typeof SavedOptions>; data: v.InferOutput<typeof SavedAutomaton> } {
  const { stops, firstArc, symbols, targets, counts } = automaton;
  const arcs = Array.from(symbols, (symbol, arc): [number, number, number] => [symbol, targets[arc], counts[arc]]);
  return {
    options: { alpha, smoothing: smoothing.name, amount: smoothing.amount },
    data: {
      symbols: alphabet.letters.map(({ className: name, members }) =>
        name === undefined ? members[0].words[0] : { name, members: members.map(({ words, count }) => [words, count]) },
      ),
      states: Array.from(stops, (stopped, state) => [stopped, arcs.slice(firstArc[state], firstArc[state + 1])]),
    },
  };
}

function checkArcs({ symbols, states }: v.InferOutput<typeof SavedAutomaton>): void {
  const reached = new Set([0]);
  for (const state of reached) {
    states[state][1].forEach(([symbol, target], at, arcs) => {
      checkIds([symbol], 0, symbols.length);
      checkIds([target], 0, states.length);
      if (at > 0 && symbol <= arcs[at - 1][0]) throw damaged('the arcs of a state are out of order');
      reached.add(target);
    });
  }
  if (reached.size < states.length) throw damaged('it has a state that nothing leads to');
}

/** Checks that each state is left as often as it is entered. */
function checkFlow(automaton: AutomatonCounts): void {
  const balance = visitsOf(automaton);
  const sentences = total(automaton.stops);
  balance[0] -= sentences;
  automaton.targets.forEach((target, arc) => (balance[target] -= automaton.counts[arc]));
  if (sentences === 0 || balance.some((rest) => rest !== 0)) throw damaged('its counts disagree');
}

export function loadAutomaton(options: unknown, data: unknown): { learned: LearnedAutomaton; alpha: number } {
  const { alpha, smoothing, amount } = validated(SavedOptions, options);
  const saved = validated(SavedAutomaton, data);
  checkArcs(saved);
  const automaton = countsOfStates(saved.states.map(([stops, arcs]) => ({ stops, arcs })));
  checkFlow(automaton);
  if (smoothing === 'epsilon' && usableEpsilon(automaton, amount) !== amount) throw damaged('its ε is too large');

  const seen = new Float64Array(saved.symbols.length);
  automaton.symbols.forEach((symbol, arc) => (seen[symbol] += automaton.counts[arc]));
  const letters = saved.symbols.map((savedSymbol, symbol): Letter => {
    if (typeof savedSymbol === 'string') return { members: [{ words: [savedSymbol], count: seen[symbol] }] };
    return { className: savedSymbol.name, members: savedSymbol.members.map(([words, count]) => ({ words, count })) };
  });
  const spellings = letters.flatMap(({ members }) => members.map(({ words }) => words.join('\n')));
  if (seen.includes(0) || new Set(spellings).size < spellings.length) throw damaged('its symbols disagree');
  return { learned: new LearnedAutomaton(automaton, new Alphabet(letters), { name: smoothing, amount }), alpha };
}
