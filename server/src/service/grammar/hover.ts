import { describeRule } from '../../core/checks/rule-edits';
import { formatSum, sumOf } from '../../core/checks/sums';
import { nameOfItem } from '../../core/formats/grammar/mentions';
import type { Definition, WrittenGrammar } from '../../core/formats/grammar/written-grammar';
import { isWord } from '../../core/grammar/grammar';
import { expectedLengths, likeliestWords, likeliestYields } from '../../core/grammar/symbol-yields';
import { excerpt } from '../../core/util/excerpt';
import { logProbabilityOf, toLog10, type Weighted } from '../../core/util/log-space';
import { sum } from '../../core/util/sum';
import { counted, formatProbability } from '../../protocol/numbers';
import type { Hover, Query } from '../language';
import { mentionAt, usesOf } from './places';
import { aboutState } from './state-hover';

const MAX_WORDS_SHOWN = 30;
const MAX_RULES_SHOWN = 8;

const analyses = new WeakMap<WrittenGrammar, { lengths: number[]; yields: ReturnType<typeof likeliestYields> }>();

const shown = (rule: Weighted): string => formatProbability(toLog10(logProbabilityOf(rule)));

/** Formats a symbol's sum as `Σ 0.8` or `Σ 12 (weights)`. It returns `undefined` for a grammar without numbers. */
export function describeSum(grammar: WrittenGrammar, definition: Definition, tolerance: number): string | undefined {
  const { kind } = grammar.numbers;
  if (kind === 'weights')
    return `Σ ${formatSum(sum(definition.rules.flatMap((rule) => rule.written.number?.value ?? [])))} (weights)`;
  const total = sumOf(grammar, definition, tolerance);
  if (!total) return kind === 'none' ? undefined : 'Σ ?';
  return `Σ ${total.verdict === 'one' ? Number(total.sum.toPrecision(8)) : formatSum(total.sum)}`;
}

function describeLength(length: number, { rules }: Definition): string {
  if (Number.isNaN(length)) return 'No expected length: it leads to a symbol that has no rules or cannot end.';
  if (length === Infinity) return 'Expected length: infinite.';
  const isScaled = Math.abs(1 - sum(rules.map(({ probability }) => probability))) > 0.011;
  const rounded = Number(length.toPrecision(4));
  return `Expected length: ${rounded} word${rounded === 1 ? '' : 's'}${isScaled ? ', once normalised' : ''}`;
}

function aboutSymbol(grammar: WrittenGrammar, symbol: number, tolerance: number): string[] {
  const definition = grammar.definitions.at(symbol);
  const uses = counted(usesOf(grammar)[symbol], 'use');
  if (!definition?.rules.length) return [`No rules · ${uses}`];
  if (grammar.layout.isMarkov) {
    const facts = [counted(definition.rules.length, 'transition'), describeSum(grammar, definition, tolerance)];
    return [facts.filter(Boolean).join(' · '), ...aboutState(grammar, symbol)];
  }
  if (!analyses.has(grammar))
    analyses.set(grammar, { lengths: expectedLengths(grammar), yields: likeliestYields(grammar) });
  const { lengths, yields } = analyses.get(grammar)!;

  const facts = [
    counted(definition.rules.length, 'rule'),
    describeSum(grammar, definition, tolerance),
    uses,
    symbol === grammar.start && 'start',
  ];
  const rule = definition.rules.reduce((best, other) => (other.probability > best.probability ? other : best));
  const best = yields[symbol];
  const words = best && likeliestWords(yields, symbol, MAX_WORDS_SHOWN).map((item) => nameOfItem(grammar, item));
  return [
    facts.filter(Boolean).join(' · '),
    describeLength(lengths[symbol], definition),
    `Likeliest expansion: ${describeRule(grammar, rule)} (${shown(rule)})`,
    ...(words && !rule.right.every(isWord)
      ? [
          `Likeliest derivation: ${words.length > 0 ? `“${excerpt(words)}”` : 'no words'} (${formatProbability(toLog10(best.logProbability))})`,
        ]
      : []),
  ];
}

function aboutWord(grammar: WrittenGrammar, item: number): string[] {
  const rules = grammar.rules.filter(({ right }) => right.includes(item)).sort((a, b) => b.probability - a.probability);
  const listed = rules.slice(0, MAX_RULES_SHOWN).map((rule) => `${describeRule(grammar, rule)} (${shown(rule)})`);
  return [`A word of ${counted(rules.length, 'rule')}`, ...listed];
}

export function hover({ document, position, services }: Query): Hover | undefined {
  const grammar = document.grammar!;
  const mention = mentionAt(grammar, position);
  if (!mention) return undefined;
  const { item, range } = mention;
  const paragraphs = isWord(item)
    ? aboutWord(grammar, item)
    : aboutSymbol(grammar, item, services.workspace.settingsOf(document.uri).check.tolerance);
  return { range, title: nameOfItem(grammar, item), paragraphs };
}
