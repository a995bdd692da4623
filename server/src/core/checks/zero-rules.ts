/** Finds the rules of probability 0 that a sentence needs, by parsing it with those rules allowed. */
import type { GivenBracket } from '../corpus/tree';
import type { WrittenGrammar, WrittenRule } from '../formats/grammar/written-grammar';
import { isWellFormed, readMarkov } from '../formats/markov/read-markov';
import { bestDerivation, bestExpansion, bestScore } from '../grammar/derivation';
import { rootOf, RuleParser, type GivenTags } from '../grammar/parser';
import { Lattice } from '../markov/lattice';
import { columnOf, logTransitions, UNKNOWN_WORD } from '../markov/markov-model';
import { viterbi } from '../markov/viterbi';
import { findSpelling } from '../text/spelling';
import type { Checkpoint } from '../util/errors';
import { fromLog } from '../util/log-space';
import { Names } from '../util/names';

/** The log probability given to zero rules. It is so low that the best parse uses as few of them as it can. */
const ALLOWED_LOG = -1e7;

export interface GivenSentence {
  words: readonly string[];
  tags?: GivenTags;
  brackets?: readonly GivenBracket[];
}

/** Finds the zero rules that a sentence needs. It gives none if the sentence fails even with all of them allowed. */
export type ZeroRuleFinder = (sentence: GivenSentence, checkpoint?: Checkpoint) => WrittenRule[];

const wasZero = (log: number): boolean => log < ALLOWED_LOG / 2;

function finderInGrammar(grammar: WrittenGrammar, allowed: WrittenGrammar): ZeroRuleFinder {
  const parser = new RuleParser(allowed);
  return ({ words, tags, brackets }, checkpoint) => {
    const { chart } = parser.chart(words, checkpoint, tags, brackets);
    if (bestScore(chart, rootOf(chart)) === -Infinity) return [];
    return bestDerivation(chart, rootOf(chart)).constituents.flatMap((constituent) => {
      const { rule, logProbability } = bestExpansion(chart, constituent);
      return wasZero(logProbability) ? grammar.rules[rule] : [];
    });
  };
}

function finderInMarkovModel(grammar: WrittenGrammar, allowed: WrittenGrammar): ZeroRuleFinder {
  const { model, stateOf } = readMarkov(allowed);
  const [transitions, vocabulary, boundary] = [logTransitions(model), new Names(model.words), model.states.length];
  const keyOf = (state: number, target: number): string => `${state} ${target}`;
  const zeros = new Map(
    grammar.rules
      .filter((rule) => rule.probability === 0 && isWellFormed(rule))
      .map((rule) => {
        const target = rule.right.at(0);
        return [keyOf(stateOf[rule.left], target === undefined ? boundary : (stateOf[target] ?? target)), rule];
      }),
  );
  return ({ words, tags }) => {
    const ids = words.map(
      (word) => findSpelling(word, (form) => vocabulary.find(form)) ?? vocabulary.find(UNKNOWN_WORD),
    );
    const columns = ids.map((id, at) => {
      const column = columnOf(model, id);
      const held = column.tags.findIndex((state) => model.states[state] === tags?.[at]);
      return held < 0 ? column : { tags: [column.tags[held]], emissions: [column.emissions[held]] };
    });
    const { states } = viterbi(new Lattice(transitions, columns).withinLimit());
    if (!states) return [];
    return [...states, boundary].flatMap((state, at) => {
      const previous = states[at - 1] ?? boundary;
      const emission = columns.at(at)?.emissions[columns[at].tags.indexOf(state)] ?? 0;
      return [
        ...(wasZero(transitions.row(boundary, previous)[state]) ? [keyOf(previous, state)] : []),
        ...(wasZero(emission) ? [keyOf(state, ~ids[at]!)] : []),
      ].flatMap((key) => zeros.get(key) ?? []);
    });
  };
}

export function zeroRuleFinder(grammar: WrittenGrammar): ZeroRuleFinder {
  if (grammar.rules.every(({ probability }) => probability !== 0)) return () => [];
  const rules = grammar.rules.map((rule) => (rule.probability === 0 ? { ...rule, ...fromLog(ALLOWED_LOG) } : rule));
  const find = (grammar.layout.isMarkov ? finderInMarkovModel : finderInGrammar)(grammar, { ...grammar, rules });
  return (sentence, checkpoint) => [...new Set(find(sentence, checkpoint))];
}
