import type { Range } from '../../protocol/text';
import { writeSymbol } from '../formats/grammar/write-grammar';
import { START, STOP, type Definition, type WrittenGrammar } from '../formats/grammar/written-grammar';
import { hasStop, isChain, isWellFormed } from '../formats/markov/read-markov';
import { changeTo, problem, type Fix, type Problem } from '../formats/problem';
import { productiveSymbols, reachableSymbols } from '../grammar/grammar';
import { removeRules, ruleRange } from './rule-edits';
import { nearestNames } from './spelling';

/** The rules that a Markov model cannot have, although a grammar could. */
export function shapeProblems({ rules, definitions, start, declaredStart }: WrittenGrammar): Problem[] {
  const alternatives = rules.flatMap((rule) => {
    if (definitions[rule.left].emitter !== undefined)
      return isWellFormed(rule) ? [] : problem('syntax', ruleRange(rule), 'An emission is one word.');
    if (!isWellFormed(rule) || rule.written.right[0].text.includes(' '))
      return problem('syntax', ruleRange(rule), `A transition leads to one state, or to ${STOP}.`);
    return rule.right[0] === start ? problem('syntax', ruleRange(rule), `No transition leads back to ${START}.`) : [];
  });
  const leftSides = definitions.flatMap(({ name, emitter, range }) => {
    if (emitter === START || emitter === STOP)
      return problem('syntax', range, `${emitter} is no state, and emits nothing.`);
    return name === STOP ? problem('syntax', range, `Nothing follows ${STOP}.`) : [];
  });
  const directive = declaredStart
    ? [problem('syntax', declaredStart, `Write the first states as  ${START} -> a [0.8] | b [0.2].`)]
    : [];
  return [...alternatives, ...leftSides, ...directive];
}

function undefinedState(name: string, range: Range, message: string, candidates: string[]): Problem {
  const nearest = nearestNames(name, candidates).slice(0, 3);
  const fixes = (): Fix[] => nearest.map((other) => changeTo(other, range, writeSymbol(other)));
  return problem('undefined-symbol', range, message + (nearest[0] ? ` Did you mean ${nearest[0]}?` : ''), { fixes });
}

/** Checks the shape of a Markov model's rules, and finds states that are incomplete, unreachable or cannot stop. */
export function checkStates(grammar: WrittenGrammar): Problem[] {
  const { definitions, symbols, start } = grammar;
  if (definitions.length === 0) return [];
  const states = definitions.filter(({ emitter, name }) => emitter === undefined && name !== START && name !== STOP);
  const names = states.map(({ name }) => name);
  const emissions = new Map(definitions.map((definition) => [definition.emitter, definition]));
  const problems = shapeProblems(grammar);

  for (const { name, range } of grammar.namesWithoutRules)
    problems.push(
      undefinedState(
        name,
        range,
        `${name} has no transitions.${/^(?:end|final|<\/s>)$/i.test(name) ? ` A sequence ends at “${STOP}”.` : ''}`,
        [...names, STOP],
      ),
    );
  for (const [name, { range }] of emissions) {
    if (name !== undefined && name !== START && name !== STOP && !names.includes(name))
      problems.push(undefinedState(name, range, `${name} emits, but has no transitions.`, names));
  }
  for (const { name, range } of isChain(grammar) ? [] : states)
    if (!emissions.has(name))
      problems.push(problem('undefined-symbol', range, `${name} emits nothing, though other states do.`));
  if (start >= definitions.length) {
    const message = `No rule says where to start. Add a line such as  ${START} -> ${names[0] ?? 'a'} [1].`;
    return [...problems, problem('undefined-symbol', definitions[0].range, message)];
  }
  // A line that could not be read may hold the missing transition.
  if (grammar.syntaxProblems.length > 0) return problems;

  const reachable = reachableSymbols(grammar);
  const removal = ({ name, rules }: Definition): Fix[] => [
    {
      title: `Remove the rules of ${name}`,
      edits: removeRules(grammar, [...rules, ...(emissions.get(name)?.rules ?? [])]),
    },
  ];
  for (const state of states.filter(({ symbol }) => !reachable[symbol]))
    problems.push(
      problem('unreachable-symbol', state.range, `${state.name} is never reached from ${START}.`, {
        fixes: () => removal(state),
      }),
    );

  const undefinedOnes = [...symbols.keys()].slice(definitions.length).map((left) => ({ left, right: [] }));
  const canStop = productiveSymbols(
    [...grammar.rules.filter(({ probability }) => probability > 0), ...undefinedOnes],
    symbols.length,
  );
  for (const { name, range } of hasStop(grammar) ? states.filter(({ symbol }) => !canStop[symbol]) : [])
    problems.push(
      problem(
        'unproductive-symbol',
        range,
        `No path leads from ${name} to ${STOP}, so a sequence that gets here never ends.`,
      ),
    );
  return problems;
}
