import type { TextEdit } from '../../protocol/text';
import { FailureCauses } from '../checks/failure-causes';
import { writeProbabilities } from '../checks/renumber';
import type { WrittenGrammar } from '../formats/grammar/written-grammar';
import { applyEdits } from '../formats/lines';
import { readMarkov } from '../formats/markov/read-markov';
import { writeMarkov } from '../formats/markov/write-markov';
import { isWord } from '../grammar/grammar';
import { baumWelchStep } from '../markov/baum-welch';
import type { MarkovModel } from '../markov/markov-model';
import { describeMarkov, HmmModel } from '../models/hmm/hmm-model';
import type { Warn } from '../util/monitor';
import type { Learner, WrittenRules } from './learner';

/**
 * Returns the edits that put the new probabilities in the user's file. Copies of a rule share its probability equally.
 */
function newNumbers(grammar: WrittenGrammar, before: MarkovModel, after: MarkovModel): TextEdit[] {
  const { stateOf } = readMarkov(grammar);
  const valueIn = (
    { transitions, states, emitter, emission, firstEmission }: MarkovModel,
    left: number,
    target?: number,
  ): number =>
    target !== undefined && isWord(target)
      ? (emission[emitter.indexOf(stateOf[left], firstEmission[~target])] ?? 0)
      : transitions[stateOf[left]][target === undefined ? states.length : stateOf[target]];
  return writeProbabilities(grammar, ({ rules, symbol }) => {
    const copies = new Map<number | undefined, number>();
    for (const { right } of rules) copies.set(right.at(0), (copies.get(right.at(0)) ?? 0) + 1);
    const [old, now] = [before, after].map((model) =>
      rules.map(({ right }) => valueIn(model, symbol, right.at(0)) / copies.get(right.at(0))!),
    );
    return now.every((value, at) => value === old[at] && Math.abs(value - rules[at].probability) < 1e-12)
      ? undefined
      : now;
  });
}

export function markovLearner(
  start: MarkovModel,
  sentences: string[][],
  written: WrittenRules | undefined,
  warn: Warn,
): Learner<MarkovModel> {
  const lookUp = new HmmModel(start, [], written && new FailureCauses(written.grammar));
  const ids = sentences.map((words) => Int32Array.from(words, (word) => lookUp.idOf(word) ?? -1));
  return {
    method: 'Baum-Welch',
    sentences,
    start,
    hasEnds: start.hasStop,
    written: written?.grammar,
    step: (model) => baumWelchStep(model, ids),
    whyImpossible: (index) => lookUp.decode({ words: sentences[index] }, { maxWords: Infinity }).problem,
    write(model, origin) {
      if (!written) return { text: writeMarkov(model, `${describeMarkov(model).split(':')[0]} from ${origin}.`, warn) };
      const edits = newNumbers(written.grammar, start, model);
      return { text: applyEdits(written.text, edits), edits };
    },
  };
}
