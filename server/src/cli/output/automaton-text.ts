import { counted, formatCount, formatProbability } from '../../protocol/numbers';
import type { AutomatonPath, AutomatonView } from '../../protocol/sequence-views';
import { table, type Row } from './table';

const shown = (probability: number): string => formatProbability(probability > 0 ? Math.log10(probability) : null);

function pathLines({ states, arcs }: AutomatonView, { words, steps, log10, totalLog10 }: AutomatonPath): string[] {
  const readsWords = arcs.some(({ word }) => word !== undefined);
  const rows = words.map((word, at): Row => {
    if (at >= steps.length) return { cells: [word, '-', at === steps.length ? '0' : '', ''] };
    const { state, arc, log10: stepLog10 } = steps[at];
    const from = arc === undefined ? undefined : states[arcs[arc].from].name;
    const label = arc === undefined ? undefined : arcs[arc].word;
    const move = from === undefined ? (readsWords ? 'a jump, by smoothing' : 'the start') : `from ${from}`;
    const reading = label === undefined || label === word ? '' : ` as ${label}`;
    return { cells: [word, states[state].name, formatProbability(stepLog10), move + reading] };
  });
  const failure =
    steps.length < words.length
      ? `No path reads “${words[steps.length]}” there.`
      : 'No path can stop after these words.';
  return [
    ...(log10 === null ? [failure] : []),
    `best ${formatProbability(log10)} · total ${formatProbability(totalLog10)}`,
    '',
    ...table(['word', 'state', 'probability', 'step'], rows),
  ];
}

function modelLines({ states, arcs, omitted }: AutomatonView): string[] {
  const rows = states.map(({ start, emissions = [], omittedEmissions }) => [
    ...(start > 0 ? [['start', '', shown(start)]] : []),
    ...emissions.map(({ word, probability }) => ['emits', word, shown(probability)]),
    ...(omittedEmissions ? [['emits', `… ${formatCount(omittedEmissions)} more`, '']] : []),
  ]);
  for (const { from, to, word = '', probability } of arcs.toSorted((a, b) => b.probability - a.probability))
    rows[from].push([`→ ${states[to].name}`, word, shown(probability)]);
  states.forEach(({ stop }, state) => stop > 0 && rows[state].push(['stop', '', shown(stop)]));

  const hasWords = rows.some((stateRows) => stateRows.some(([, word]) => word !== ''));
  const columns = (cells: string[]): string[] => (hasWords ? cells : cells.toSpliced(2, 1));
  const lines = table(
    columns(['state', 'step', 'word', 'probability']),
    rows.flatMap((stateRows, state) =>
      (stateRows.length > 0 ? stateRows : [['', '', '']]).map((cells, at) => ({
        cells: columns([at === 0 ? states[state].name : '', ...cells]),
      })),
    ),
  );
  const more = `  … and ${counted(omitted.states, 'more state')} and ${counted(omitted.arcs, 'more arc')}`;
  return omitted.states + omitted.arcs > 0 ? [...lines, more] : lines;
}

/** Formats the sentence's path, word by word. Without a sentence, it lists the states and their arcs. */
export function automatonLines(view: AutomatonView): string[] {
  return [...(view.path ? pathLines(view, view.path) : modelLines(view)), ...(view.note ? ['', view.note] : [])];
}
