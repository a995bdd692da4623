import { drawIndex } from '../util/random';
import { isWord, rulesBySymbol, type Grammar } from './grammar';

const MAX_SAMPLE_LENGTH = 1000;
/** Empty and unary rules can make a derivation grow without a word. */
const STEPS_PER_WORD = 50;
const MAX_ATTEMPTS = 200;

/**
 * Draws sentences of at most `length` words. A derivation that grows past that, or reaches a symbol without rules, is
 * drawn again, so sampling ends even where the grammar is not tight. If every attempt fails, the last one is returned
 * unfinished.
 */
export function grammarSampler(
  grammar: Grammar,
): (options: { random: () => number; length?: number }) => { words: string[]; isCut: boolean } {
  const { words, start } = grammar;
  const rulesOf = rulesBySymbol(grammar);
  const weights = rulesOf.map((rules) => Float64Array.from(rules, ({ probability }) => probability));

  function attempt(random: () => number, length: number): { words: string[]; isCut: boolean } {
    const [drawn, waiting]: [string[], number[]] = [[], [start]];
    for (let steps = STEPS_PER_WORD * (length + 1); waiting.length > 0; steps--) {
      const item = waiting.pop()!;
      if (steps === 0 || (isWord(item) ? drawn.length === length : rulesOf[item].length === 0))
        return { words: drawn, isCut: true };
      if (isWord(item)) drawn.push(words[~item]);
      else for (const child of rulesOf[item][drawIndex(weights[item], random)].right.toReversed()) waiting.push(child);
    }
    return { words: drawn, isCut: false };
  }

  return ({ random, length = MAX_SAMPLE_LENGTH }) => {
    let sample = attempt(random, length);
    for (let attempts = 1; sample.isCut && attempts < MAX_ATTEMPTS; attempts++) sample = attempt(random, length);
    return sample;
  };
}
