import type { TrellisCell, TrellisTerms, TrellisView } from '../../protocol/sentence-views';
import { logSum, share, toLog10 } from '../util/log-space';
import { backward, forward } from './forward-backward';
import type { Lattice } from './lattice';
import { viterbi, viterbiTable } from './viterbi';

const MAX_TERMS_SHOWN = 6;

interface Term {
  states: number[];
  value: number;
  transition: number;
  emission: number;
}

const productOf = (term: Term): number => term.value + term.transition + term.emission;

const descending = (a: number, b: number): number => (a === b ? 0 : b - a);

export interface TrellisWord {
  word: string;
  unknown: boolean;
  givenTag?: string;
  pinnedTag?: string;
}

/** Returns every table of a sentence's trellis, grouped by tag, with the terms of each value. */
export function explainTrellis(
  lattice: Lattice,
  words: TrellisWord[],
  tagNames: readonly string[],
): Omit<TrellisView, 'tags'> {
  const { columns, transitions, stop } = lattice;
  const delta = viterbiTable(lattice.size);
  const best = viterbi(lattice, delta);
  const { alpha, total } = forward(lattice);
  const beta = backward(lattice);

  function present(terms: Term[]): TrellisTerms {
    const sorted = terms.toSorted((a, b) => descending(productOf(a), productOf(b)));
    const omitted = sorted.slice(MAX_TERMS_SHOWN);
    const shown = sorted.slice(0, MAX_TERMS_SHOWN).map((term) => ({
      tags: term.states.map((state) => tagNames[state] ?? null),
      value: toLog10(term.value),
      transition: toLog10(term.transition),
      emission: toLog10(term.emission),
      product: toLog10(productOf(term)),
    }));
    return { shown, omitted: omitted.length, omittedSum: toLog10(logSum(omitted.map(productOf))) };
  }

  function incoming(values: Float64Array, position: number, cell: number): Term[] {
    const terms: Term[] = [];
    const { tags, emissions } = columns[position];
    lattice.forEachNode(position - 1, (node, tag, history, row) => {
      const states = [lattice.histories(position - 1)[history], columns[position - 1].tags[tag]];
      terms.push({
        states: states.slice(3 - transitions.order),
        value: values[node],
        transition: row[tags[cell]],
        emission: emissions[cell],
      });
    });
    return terms;
  }

  /** A trigram's transition out of a cell is the mean over the cell's histories, weighted by α. */
  function outgoing(position: number, cell: number, cellForward: number): Term[] {
    const histories = [...lattice.histories(position)];
    const weights = histories.map((_, history) =>
      cellForward === -Infinity
        ? -Math.log(histories.length)
        : alpha[lattice.node(position, history, cell)] - cellForward,
    );
    const rows = histories.map((older) => transitions.row(older, columns[position].tags[cell]));
    return [...columns[position + 1].tags].map((state, next) => ({
      states: [state],
      value: beta[lattice.firstSuccessor(position, cell) + next],
      transition: logSum(rows.map((row, history) => weights[history] + row[state])),
      emission: columns[position + 1].emissions[next],
    }));
  }

  function explainCell(position: number, cell: number): TrellisCell {
    const viterbiTerms = present(incoming(delta.scores, position, cell));
    const forwardTerms = incoming(alpha, position, cell);
    const cellForward = logSum(forwardTerms.map(productOf));
    const backwardTerms = outgoing(position, cell, cellForward);
    const cellBackward = logSum(backwardTerms.map(productOf));
    const bestTerm = viterbiTerms.shown.find((term) => term.product !== null);
    return {
      tag: tagNames[columns[position].tags[cell]],
      emission: toLog10(columns[position].emissions[cell]),
      viterbi: bestTerm?.product ?? null,
      forward: toLog10(cellForward),
      backward: toLog10(cellBackward),
      posterior: share(cellForward + cellBackward, total),
      bestPrevious: bestTerm?.tags.at(-1) ?? null,
      terms: { viterbi: viterbiTerms, forward: present(forwardTerms), backward: present(backwardTerms) },
    };
  }

  return {
    kind: 'trellis',
    order: transitions.order,
    columns: words.map((word, index) => ({
      ...word,
      cells: Array.from(columns[index + 1].tags, (_, cell) => explainCell(index + 1, cell)).sort(
        (a, b) => b.posterior - a.posterior,
      ),
    })),
    bestTags: best.states?.map((state) => tagNames[state]) ?? null,
    log10: toLog10(best.logProbability),
    totalLog10: toLog10(total),
    stop: { viterbi: present(incoming(delta.scores, stop, 0)), forward: present(incoming(alpha, stop, 0)) },
  };
}
