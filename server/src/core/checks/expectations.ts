import { formatCount } from '../../protocol/numbers';
import type { Log10 } from '../../protocol/sentence-views';
import { readExpectations, type Expectation } from '../formats/grammar/expectations';
import type { WrittenGrammar } from '../formats/grammar/written-grammar';
import { parsableForm } from '../formats/markov/read-markov';
import { problem, quote, type Fix, type Problem } from '../formats/problem';
import { countParses } from '../grammar/count-parses';
import { bestScore } from '../grammar/derivation';
import { whyNoParse } from '../grammar/explain-chart';
import { inside, sentenceTotal } from '../grammar/inside-outside';
import { rootOf, RuleParser } from '../grammar/parser';
import { Tokenizer } from '../text/tokenizer';
import { UserError, type Checkpoint } from '../util/errors';
import { toLog10 } from '../util/log-space';
import { waysToAddWord } from './add-word';
import { FailureCauses } from './failure-causes';

const MAX_WORDS = 250;
const MAX_SYMBOLS_OFFERED = 5;

export interface Outcome extends Expectation {
  words: string[];
  /** Indices of the words that the grammar lacks. */
  unknown: number[];
  /** The number of parses: an exact integer, or `infinite`. It is absent if the sentence could not be tested. */
  parses?: string;
  /** The sentence's probability, summed over all parses. It is absent if that sum is infinite. */
  log10?: Log10;
  /** Why it has no parse, or could not be tried. */
  reason?: string;
}

export const isMet = ({ wantsParse, parses }: Outcome): boolean =>
  parses !== undefined && wantsParse === (parses !== '0');

export function describeParses(parses: string): string {
  if (parses === 'infinite') return 'infinitely many parses';
  return parses === '1' ? '1 parse' : `${formatCount(parses)} parses`;
}

function attempt(
  parser: RuleParser,
  causes: FailureCauses,
  words: string[],
  checkpoint?: Checkpoint,
): Partial<Outcome> {
  if (words.length > MAX_WORDS) return { reason: `It is past the limit of ${MAX_WORDS} words.` };
  const found: Partial<Outcome> = {};
  try {
    const { chart } = parser.chart(words, checkpoint);
    if (bestScore(chart, rootOf(chart)) === -Infinity)
      return { parses: '0', log10: null, reason: causes.explain(whyNoParse(chart), { words }, checkpoint).reason };
    found.parses = countParses(chart, checkpoint);
    found.log10 = toLog10(sentenceTotal(chart, inside(chart, checkpoint)));
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    found.reason = error.message;
  }
  return found;
}

/** Parses the sentences of a grammar's `# accept:` and `# reject:` lines. */
export function testExpectations(grammar: WrittenGrammar, checkpoint?: Checkpoint): Outcome[] {
  const expectations = readExpectations(grammar.lines);
  if (expectations.length === 0) return [];
  const parsable = parsableForm(grammar);
  const tokenizer = new Tokenizer(new Map(parsable.words.map((word) => [word, 1])));
  const parser = grammar.rules.length === 0 ? undefined : new RuleParser(parsable);
  const causes = new FailureCauses(grammar);
  return expectations.map((expectation) => {
    const words = tokenizer.words(expectation.text);
    const unknown = words.flatMap((word, index) => (parser?.knows(word) ? [] : index));
    const found = parser
      ? attempt(parser, causes, words, checkpoint)
      : { parses: '0', reason: 'The grammar has no rules yet.' };
    return { ...expectation, words, unknown, ...found };
  });
}

export function failedExpectations(grammar: WrittenGrammar, outcomes: readonly Outcome[]): Problem[] {
  return outcomes
    .filter((outcome) => !isMet(outcome))
    .map(({ wantsParse, text, range, words, unknown, parses, reason }) => {
      const sentence = text === '' ? 'The empty sentence' : quote(text);
      if (parses === undefined)
        return problem('expectation-failed', range, `${sentence} could not be tested. ${reason}`);
      if (!wantsParse)
        return problem(
          'expectation-failed',
          range,
          `${sentence} should be rejected, but has ${describeParses(parses)}.`,
        );
      const fixes = (): Fix[] =>
        unknown.slice(0, 1).flatMap((index) =>
          waysToAddWord(grammar, words, index)
            .filter(({ fits }) => fits)
            .slice(0, MAX_SYMBOLS_OFFERED)
            .map(({ symbol, edits }) => ({ title: `Add ${quote(words[index])} to ${symbol}`, edits: edits() })),
        );
      return problem('expectation-failed', range, `${sentence} should be accepted. ${reason}`, { fixes });
    });
}
