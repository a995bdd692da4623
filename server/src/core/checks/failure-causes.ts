import type { FailureCause } from '../../protocol/sentence-views';
import type { WrittenGrammar, WrittenRule } from '../formats/grammar/written-grammar';
import { isChain, stateSymbols } from '../formats/markov/read-markov';
import { listed, quote } from '../formats/problem';
import { isWord } from '../grammar/grammar';
import { UNKNOWN_WORD } from '../markov/markov-model';
import { KnownSpellings } from '../text/known-spellings';
import { findSpelling } from '../text/spelling';
import { withinLimits, type Checkpoint } from '../util/errors';
import { append } from '../util/names';
import { describeRule, ruleRange } from './rule-edits';
import { zeroRuleFinder, type GivenSentence, type ZeroRuleFinder } from './zero-rules';

/**
 * The words of a grammar or a Markov model. It returns `undefined` for a model that takes any word, through `<unk>`.
 */
export function spellingsOf(grammar: WrittenGrammar): KnownSpellings | undefined {
  const { layout, symbols } = grammar;
  if (!layout.isMarkov) return new KnownSpellings(grammar.words);
  const words = isChain(grammar) ? stateSymbols(grammar).map((symbol) => symbols[symbol]) : grammar.words;
  return words.includes(UNKNOWN_WORD) ? undefined : new KnownSpellings(words);
}

/** Maps each word whose rules all have probability 0 to those rules. */
function wordsWithOnlyZeros({ rules, words }: WrittenGrammar): Map<string, WrittenRule[]> {
  const rulesOfWord = new Map<string, WrittenRule[]>();
  for (const rule of rules) for (const item of rule.right.filter(isWord)) append(rulesOfWord, words[~item], rule);
  return new Map([...rulesOfWord].filter(([, uses]) => uses.every(({ probability }) => probability === 0)));
}

/** Explains why a hand-written grammar or Markov model gives a sentence probability 0, in terms of its file. */
export class FailureCauses {
  private tools?: { spellings?: KnownSpellings; zeroWords: Map<string, WrittenRule[]>; findZeros: ZeroRuleFinder };

  /** Line numbers mean something only where the grammar is one file. */
  constructor(
    private readonly grammar: WrittenGrammar,
    private readonly isOneFile = true,
  ) {}

  /** `symptom` is what the parser saw, such as an unknown word or the place where every path ends. */
  explain(symptom: string, sentence: GivenSentence, checkpoint?: Checkpoint): FailureCause {
    const { grammar } = this;
    const { spellings, zeroWords, findZeros } = (this.tools ??= {
      spellings: spellingsOf(grammar),
      zeroWords: wordsWithOnlyZeros(grammar),
      findZeros: zeroRuleFinder(grammar),
    });
    const { words } = sentence;
    const unknown = spellings ? words.filter((word) => !spellings.has(word)) : [];
    const rulesOfWords = words.map((word) => findSpelling(word, (spelling) => zeroWords.get(spelling)) ?? []);
    const positions = [...words.keys()].filter((at) => rulesOfWords[at].length > 0);
    // With the zero rules allowed, the search can exceed a limit. Then only the symptom is reported.
    const needed = unknown.length === 0 ? (withinLimits(() => findZeros(sentence, checkpoint)) ?? []) : [];
    const rules = needed.length > 0 ? needed : [...new Set(rulesOfWords.flat())];
    const zeroRules = rules.map((rule) => ({
      rule: describeRule(grammar, rule),
      line: this.isOneFile ? ruleRange(rule).start.line : undefined,
    }));
    const zeros = zeroRules.length > 0 ? { zeroRules, zeroWords: positions } : {};
    const names = listed(zeroRules.map(({ rule, line }) => (line === undefined ? rule : `${rule} (line ${line + 1})`)));
    if (needed.length > 0) {
      const subject = needed.length === 1 ? 'a rule that has' : `${needed.length} rules that have`;
      return { reason: `The sentence needs ${subject} probability 0: ${names}.`, ...zeros };
    }

    const nearWords = [...new Set(unknown.flatMap((word) => spellings?.respell(word) ?? []))];
    const wordsWithZeros = [...new Set(positions.map((at) => quote(words[at])))];
    const reason = [
      symptom,
      ...(nearWords.length > 0
        ? [
            `The ${grammar.layout.isMarkov ? 'model' : 'grammar'} does have ${listed(nearWords.map(quote))}, but capitals and punctuation count.`,
          ]
        : []),
      ...(rules.length > 0 ? [`Every rule for ${listed(wordsWithZeros)} has probability 0: ${names}.`] : []),
    ].join(' ');
    const isRespelt = unknown.length > 0 && unknown.every((word) => spellings?.respell(word));
    const respelt = isRespelt ? words.flatMap((word) => spellings?.respell(word) ?? []) : [];
    return { reason, ...zeros, ...(respelt.length > 0 && { respelt }) };
  }
}
