import { counted } from '../../../protocol/numbers';
import { emissionsByState, type MarkovModel } from '../../markov/markov-model';
import { writePlainDecimal } from '../grammar/numbers';
import { writeSymbol, writeWord } from '../grammar/write-grammar';
import { EMITS, START, STOP } from '../grammar/written-grammar';

const MAX_ON_ONE_LINE = 6;
/** Baum-Welch drives numbers towards zero without reaching it. Those up to this size do not show in a sum. */
const NEGLIGIBLE = 1e-15;

function ruleLines(head: string, alternatives: { text: string; probability: number }[]): string[] {
  const written = alternatives
    .filter(({ probability }) => probability > NEGLIGIBLE)
    .sort((a, b) => b.probability - a.probability)
    .map(({ text, probability }) => `${text} [${writePlainDecimal(probability)}]`);
  return (written.length > MAX_ON_ONE_LINE ? written : [written.join(' | ')])
    .filter(Boolean)
    .map((side) => `${head} ${side}`);
}

/** The text of an `.hmm` file, likeliest alternatives first. */
export function writeMarkov(model: MarkovModel, comment: string, warn: (message: string) => void): string {
  const names = model.states.map((state) => {
    let name = state.replaceAll(' ', '_');
    while ([START, STOP, EMITS].includes(name) || (name !== state && model.states.includes(name))) name += '_';
    if (name !== state)
      warn(
        `“${state}” ${state.includes(' ') ? 'has a space' : 'is a keyword of .hmm files'}, so that state is written ${name}`,
      );
    return writeSymbol(name);
  });
  const negligible = [...model.transitions, model.emission].reduce(
    (count, row) => row.reduce((sum, probability) => sum + Number(probability > 0 && probability <= NEGLIGIBLE), count),
    0,
  );
  if (negligible > 0)
    warn(
      `the .hmm file leaves out ${counted(negligible, 'rule')} of ${NEGLIGIBLE} or less, which so get probability 0`,
    );
  const transitionsOf = (row: Float64Array, left: string): string[] =>
    ruleLines(
      `${left} ->`,
      Array.from(row, (probability, to) => ({ text: names[to] ?? STOP, probability })),
    );
  const emissions = (model.isChain ? [] : emissionsByState(model)).map((row, state) =>
    ruleLines(
      `${names[state]} ${EMITS}`,
      row.map(({ word, probability }) => ({ text: writeWord(model.words[word]), probability })),
    ),
  );
  const transitions = [
    transitionsOf(model.transitions[names.length], START),
    ...names.map((name, state) => transitionsOf(model.transitions[state], name)),
  ];
  const sections = [[`# ${comment.replace(/[\r\n]+/g, ' ')}`], transitions.flat(), emissions.flat()];
  return sections
    .filter(({ length }) => length > 0)
    .map((lines) => `${lines.join('\n')}\n`)
    .join('\n');
}
