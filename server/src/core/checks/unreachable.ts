import { writeSymbol } from '../formats/grammar/write-grammar';
import type { Definition, WrittenGrammar } from '../formats/grammar/written-grammar';
import { rangeOnLine } from '../formats/lines';
import { problem, type Fix, type Problem } from '../formats/problem';
import { reachableSymbols } from '../grammar/grammar';
import { removeRules, ruleRange } from './rule-edits';
import { nearestNames } from './spelling';

const MAX_STARTS_TRIED = 20;

const countOf = (reached: boolean[]): number => reached.filter(Boolean).length;

/** Finds a likelier start symbol: an unreached one that reaches the current start, or over twice as many symbols. */
function likelierStart(grammar: WrittenGrammar, unreached: Definition[], reachedNow: number): Definition | undefined {
  const usedByOthers = new Set(grammar.rules.flatMap(({ left, right }) => right.filter((item) => item !== left)));
  const candidates = unreached
    .toSorted((a, b) => Number(usedByOthers.has(a.symbol)) - Number(usedByOthers.has(b.symbol)))
    .slice(0, MAX_STARTS_TRIED)
    .map((definition) => ({ definition, reached: reachableSymbols({ ...grammar, start: definition.symbol }) }))
    .filter(({ reached }) => reached[grammar.start] || countOf(reached) > 2 * reachedNow)
    .sort((a, b) => countOf(b.reached) - countOf(a.reached));
  return candidates[0]?.definition;
}

/** Makes a symbol the start. Other tools do not know `%start`, so in their layouts its first rule moves to the top. */
function startFix(grammar: WrittenGrammar, { name, rules, range }: Definition): Fix {
  const title = `Make ${name} the start symbol`;
  if (grammar.declaredStart) return { title, edits: [{ range: grammar.declaredStart, newText: writeSymbol(name) }] };
  const top = rangeOnLine(grammar.definitions[0].range.start.line, 0, 0);
  const { layout, lines } = grammar;
  const isNativeLayout =
    !layout.isWeightFirst &&
    !layout.hasArrowless &&
    layout.numberMarks === '' &&
    !lines[range.start.line].includes('|||');
  // ROOT and TOP are the start wherever they stand, so no move would help.
  if (isNativeLayout || grammar.start !== grammar.definitions[0].symbol)
    return { title, edits: [{ range: top, newText: `%start ${writeSymbol(name)}\n` }] };
  const first = range.start.line;
  const last = ruleRange(rules.findLast(({ line }) => line === first)!).end.line;
  const removal = {
    start: { line: first - 1, character: lines[first - 1].length },
    end: { line: last, character: lines[last].length },
  };
  return {
    title,
    edits: [
      { range: top, newText: `${lines.slice(first, last + 1).join('\n')}\n` },
      { range: removal, newText: '' },
    ],
  };
}

export function checkUnreachable(grammar: WrittenGrammar, reachable: boolean[]): Problem[] {
  const { definitions, symbols, start } = grammar;
  const unreached = definitions.filter(({ symbol }) => !reachable[symbol]);
  const better =
    unreached.length > 0 && !grammar.declaredStart ? likelierStart(grammar, unreached, countOf(reachable)) : undefined;
  // One warning replaces those for all the symbols that the likelier start would reach.
  const explained = better ? reachableSymbols({ ...grammar, start: better.symbol }) : [];

  return unreached.flatMap((definition) => {
    const { name, range, symbol, rules } = definition;
    const message = `${name} is never reached from the start symbol ${symbols[start]}.`;
    if (definition === better) {
      return problem('unreachable-symbol', range, `${message} Should ${name} be the start?`, {
        fixes: () => [startFix(grammar, better)],
      });
    }
    const fixes = (): Fix[] => [
      ...nearestNames(
        name,
        symbols.filter((_, other) => reachable[other]),
      )
        .slice(0, 3)
        .map((other) => ({
          title: `Change this left side to ${other}`,
          edits: [{ range, newText: writeSymbol(other) }],
        })),
      { title: `Remove the rules of ${name}`, edits: removeRules(grammar, rules) },
    ];
    return explained[symbol] ? [] : problem('unreachable-symbol', range, message, { fixes });
  });
}
