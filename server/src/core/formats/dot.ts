import { counted, formatCount, formatProbability } from '../../protocol/numbers';
import type { AutomatonState, AutomatonView } from '../../protocol/sequence-views';
import { append } from '../util/names';

/** Graphviz reads no quoted string past 16 KB, but joins several. */
const LINES_PER_STRING = 50;
const ON_PATH = 'color="#0072b2", fontcolor="#0072b2", penwidth=2';

const shown = (probability: number): string => formatProbability(probability > 0 ? Math.log10(probability) : null, 3);

/** Escapes text for a label, where Graphviz interprets backslashes and HTML entities. */
const escaped = (text: string): string =>
  text
    .replace(/["\\]/g, '\\$&')
    .replace(/&(?=#?\w+;)/g, '&amp;')
    .replace(/\p{Cc}/gu, ' ');

function label(lines: readonly string[]): string {
  const strings = [];
  for (let at = 0; at < lines.length; at += LINES_PER_STRING)
    strings.push(
      lines
        .slice(at, at + LINES_PER_STRING)
        .map(escaped)
        .join('\\n'),
    );
  return `label="${strings.join('\\n" + "')}"`;
}

function stateAttributes({ name, stop, emissions = [], omittedEmissions }: AutomatonState): string[] {
  const lines = [
    name,
    ...emissions.map(({ word, probability }) => `${word} ${shown(probability)}`),
    ...(omittedEmissions ? [`… ${formatCount(omittedEmissions)} more`] : []),
    ...(stop > 0 && stop !== 1 ? [`stop ${shown(stop)}`] : []),
  ];
  return [
    label(lines),
    ...(emissions.length > 0 ? ['shape=box, style=rounded'] : []),
    ...(stop > 0 ? ['peripheries=2'] : []),
  ];
}

/** Arcs between the same two states are one edge, with a line for each, likeliest first. */
function edgeLines({ states, arcs, path }: AutomatonView): string[] {
  const taken = new Set(path?.steps.map(({ arc }) => arc));
  const parallels = new Map<number, number[]>();
  arcs.forEach(({ from, to }, arc) => append(parallels, from * states.length + to, arc));
  return Array.from(parallels.values(), (arcIds) => {
    const sorted = arcIds.map((arc) => arcs[arc]).sort((a, b) => b.probability - a.probability);
    const lines = sorted.map(({ word, probability }) => (word === undefined ? '' : `${word} `) + shown(probability));
    const attributes = [label(lines), ...(arcIds.some((arc) => taken.has(arc)) ? [ON_PATH] : [])];
    return `${sorted[0].from} -> ${sorted[0].to} [${attributes.join(', ')}];`;
  });
}

/** An automaton, a Markov chain or a hidden Markov model in Graphviz's language. */
export function writeDot(view: AutomatonView): string {
  const { states, omitted, path } = view;
  const visited = new Set(path?.steps.map(({ state }) => state));
  const leftOut = `Not drawn: ${counted(omitted.states, 'state')} and ${counted(omitted.arcs, 'arc')}`;
  const lines = [
    'rankdir=LR;',
    ...(omitted.states + omitted.arcs > 0 ? [`${label([leftOut])};`] : []),
    'node [fontname="Helvetica"];',
    'edge [fontname="Helvetica", fontsize=11];',
    ...states.map(
      (state, index) =>
        `${index} [${[...stateAttributes(state), ...(visited.has(index) ? [ON_PATH] : [])].join(', ')}];`,
    ),
    ...states.flatMap(({ start }, index) =>
      start > 0
        ? [
            `start${index} [shape=point];`,
            `start${index} -> ${index}${start === 1 ? '' : ` [${label([shown(start)])}]`};`,
          ]
        : [],
    ),
    ...edgeLines(view),
  ];
  return `digraph automaton {\n${lines.map((line) => `  ${line}\n`).join('')}}\n`;
}
