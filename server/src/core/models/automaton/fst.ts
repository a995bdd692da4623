import { counted } from '../../../protocol/numbers';
import { arcsByState, logStopOf, type Network } from '../../markov/network';
import { logProbabilityOf } from '../../util/log-space';

const EPSILON = '<eps>';

/** Nine digits are more than OpenFst's single precision keeps. */
const weight = (log: number): string => String(Number((-log).toPrecision(9)));

/**
 * OpenFst's text form of a transducer that writes what it reads, with weights of −ln p. The first line's state is the
 * start. The format has no place for the table of symbols.
 */
export function writeFst(network: Network, warn: (message: string) => void): string {
  const { states, arcs, start } = network;
  const respelt = new Map<string, string>();
  const taken = new Set(arcs.map(({ word }) => word));
  const labelOf = (word: string): string => {
    let label = word === EPSILON || word === '' ? `_${word}` : word.replace(/[ \t\r\n]/g, '_');
    if (label === word || respelt.has(word)) return respelt.get(word) ?? word;
    // One label for two words would make another language.
    while (taken.has(label)) label += '_';
    taken.add(label);
    respelt.set(word, label);
    return label;
  };
  const leaving = arcsByState(network);
  const lines: string[] = [];
  for (const state of new Set([start, ...states.keys()])) {
    for (const arc of leaving[state]) {
      const { to, word } = arcs[arc];
      const label = word === undefined ? EPSILON : labelOf(word);
      lines.push(`${state}\t${to}\t${label}\t${label}\t${weight(logProbabilityOf(arcs[arc]))}\n`);
    }
    if (states[state].stop > 0 || lines.length === 0) lines.push(`${state}\t${weight(logStopOf(states[state]))}\n`);
  }
  if (respelt.size > 0) {
    const [[word, label]] = respelt;
    warn(`Respelt ${counted(respelt.size, 'word')} that OpenFst cannot take as a label: “${word}” is “${label}”.`);
  }
  return lines.join('');
}
