import type { WrittenGrammar } from '../../core/formats/grammar/written-grammar';
import { readMarkov, type WrittenMarkov } from '../../core/formats/markov/read-markov';
import { expectedStay, longRunShares } from '../../core/markov/long-run';
import { emissionsByState, MAX_STATES } from '../../core/markov/markov-model';

const MAX_EMISSIONS_SHOWN = 6;

const analyses = new WeakMap<WrittenGrammar, WrittenMarkov & { shares?: number[] }>();

const rounded = (value: number): number => Number(value.toPrecision(4));

/** Describes a state: its expected stay, its long-run share of steps, and its emissions. It skips the start state. */
export function aboutState(grammar: WrittenGrammar, symbol: number): string[] {
  if (grammar.symbols.length > 2 * MAX_STATES || symbol === grammar.start) return [];
  if (!analyses.has(grammar)) {
    const written = readMarkov(grammar);
    analyses.set(grammar, { ...written, shares: longRunShares(written.model) });
  }
  const { model, stateOf, shares } = analyses.get(grammar)!;
  const state = stateOf[symbol];
  const stay = expectedStay(model, state);
  const emitted = model.isChain ? [] : emissionsByState(model)[state].sort((a, b) => b.probability - a.probability);
  const listed = emitted
    .slice(0, MAX_EMISSIONS_SHOWN)
    .map(({ word, probability }) => `${model.words[word]} ${rounded(probability)}`);
  return [
    Number.isFinite(stay)
      ? `Expected stay: ${rounded(stay)} step${rounded(stay) === 1 ? '' : 's'}`
      : 'It is never left.',
    ...(shares ? [`Long-run share: ${rounded(Number((100 * shares[state]).toFixed(4)))}% of all steps`] : []),
    ...(listed.length > 0
      ? [`Emits: ${[...listed, ...(emitted.length > listed.length ? ['…'] : [])].join(' · ')}`]
      : []),
  ];
}
