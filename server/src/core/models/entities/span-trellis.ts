import type { TrellisTerm, TrellisTerms, TrellisView } from '../../../protocol/sentence-views';
import { Lattice } from '../../markov/lattice';
import { explainTrellis, type TrellisWord } from '../../markov/trellis';
import { toLog10 } from '../../util/log-space';
import type { SpanLattice } from './span-lattice';

const NOTE =
  'Transitions and emissions here also depend on the word before, and emissions on the tag before. ' +
  'So each term has its own emission.';

/** Unrolls the paths into a plain lattice, in which each word has separate states and a transition is a whole step. */
function unrolled(spans: SpanLattice): Lattice {
  const { length, stateCount } = spans;
  const boundary = length * stateCount;
  // A state's rows for different words fill different stretches of one array.
  const rows = Array.from({ length: stateCount + 1 }, (_, previous) => {
    const row = new Float64Array(boundary + 1).fill(-Infinity);
    const [first, last] = previous === stateCount ? [0, 0] : [1, length];
    for (let at = first; at <= last; at++) {
      if (at === length) row[boundary] = spans.step(at, previous, stateCount);
      else
        for (let state = 0; state < stateCount; state++) row[at * stateCount + state] = spans.step(at, previous, state);
    }
    return row;
  });
  const columns = Array.from({ length }, (_, at) => ({
    tags: Array.from({ length: stateCount }, (_, state) => at * stateCount + state),
    emissions: new Array<number>(stateCount).fill(0),
  }));
  const row = (_older: number, previous: number): Float64Array =>
    rows[previous === boundary ? stateCount : previous % stateCount];
  return new Lattice({ order: 2, boundary, row }, columns);
}

/** Builds the trellis view of a span lattice. A cell's `emission` is the one on the best path into that cell. */
export function explainSpanTrellis(spans: SpanLattice, words: TrellisWord[], tagNames: readonly string[]): TrellisView {
  const view = explainTrellis(
    unrolled(spans),
    words,
    words.flatMap(() => tagNames),
  );
  const states = new Map<string | null, number>(tagNames.map((tag, state) => [tag, state]));
  const stateOf = (tag: string | null): number => states.get(tag) ?? spans.stateCount;
  const factors = (at: number, previous: number, state: number): Pick<TrellisTerm, 'transition' | 'emission'> => ({
    transition: toLog10(spans.transition(at, previous, state)),
    emission: toLog10(spans.emission(at, previous, state)),
  });
  const splitIncoming = ({ shown }: TrellisTerms, at: number, state: number): void => {
    for (const term of shown) Object.assign(term, factors(at, stateOf(term.tags[0]), state));
  };
  view.columns.forEach(({ cells }, at) => {
    for (const cell of cells) {
      const { viterbi, forward, backward } = cell.terms;
      const state = stateOf(cell.tag);
      splitIncoming(viterbi, at, state);
      splitIncoming(forward, at, state);
      for (const term of backward.shown) Object.assign(term, factors(at + 1, state, stateOf(term.tags[0])));
      cell.emission = viterbi.shown[0].emission;
    }
  });
  return { ...view, tags: [...tagNames], note: NOTE };
}
