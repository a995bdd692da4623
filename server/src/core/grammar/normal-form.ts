import { LimitError, UserError } from '../util/errors';
import { fromLog, logAdd } from '../util/log-space';
import { binarise, type Step } from './binarise';
import { emptyDerivations } from './empties';
import { leastLogSolution, type LogMonomial } from './equations';
import { isWord, productiveSymbols, type Grammar, type Rule } from './grammar';
import { UnaryGraph } from './unary-graph';

const MAX_RULES = 2_000_000;
/** For a critical grammar, whose total is 1, Newton's method is accurate only to about this much. */
const ROUNDING = 1e-6;

const DIVERGES = 'its rules give some sentences an infinite total; “treellis check” says where';

/**
 * Removes the unary edges. For each symbol, it returns the log weight of reaching each of `steps` through any chain of
 * unary steps and steps beside an empty sister.
 */
function withoutUnaryEdges(steps: readonly Step[], unary: UnaryGraph, symbolCount: number): Map<number, number>[] {
  const weights = Array.from({ length: symbolCount }, () => new Map<number, number>());
  steps.forEach(({ left, logProbability }, step) => weights[left].set(step, logProbability));
  let size = 0;
  function addTo(target: Map<number, number>, source: ReadonlyMap<number, number>, factor: number): void {
    size -= target.size;
    for (const [step, weight] of source) target.set(step, logAdd(target.get(step) ?? -Infinity, factor + weight));
    if ((size += target.size) > MAX_RULES)
      throw new LimitError(`its normal form is past the limit of ${MAX_RULES / 1e6} million rules`);
  }
  for (const component of unary.components) {
    const { symbols, cyclic, exits } = component;
    const [closure, before] = [cyclic ? unary.closure(component) : undefined, symbols.map((symbol) => weights[symbol])];
    if (closure === null) throw new UserError(DIVERGES);
    if (closure) {
      symbols.forEach((symbol, parent) => {
        weights[symbol] = new Map();
        before.forEach((source, child) =>
          addTo(weights[symbol], source, closure.logs[parent * symbols.length + child]),
        );
      });
    }
    for (const { parent, child, total } of exits) addTo(weights[parent], weights[child], total);
  }
  return weights;
}

function freshNames(taken: readonly string[]): (stem: string) => string {
  const used = new Set(taken);
  let count = 0;
  return (stem) => {
    while (used.has(`${stem}${count}`)) count++;
    return `${stem}${count++}`;
  };
}

/**
 * Converts a grammar to Chomsky normal form, keeping the probability of every sentence. The result has rules `A -> B C`
 * and `A -> 'word'`, and at most one empty rule, for a new start symbol. If Z(A) is the weight of all non-empty strings
 * that A yields, a rule of weight w gets w Z(B) Z(C) / Z(A). Symbols that no sentence uses are left out. `logTotal` is
 * ln of the start symbol's sum, which is 1 if the grammar was sound.
 */
export function chomskyNormalForm(grammar: Grammar): { grammar: Grammar; logTotal: number } {
  const binarised = binarise(grammar);
  const { symbolCount } = binarised;
  const empties = emptyDerivations(binarised);
  const unary = new UnaryGraph(binarised, empties);
  const lexical = binarised.stepsOfWord.flatMap((wordSteps, word) =>
    wordSteps.map((step) => ({ ...step, right: [~word] })),
  );
  const all = [...binarised.steps.filter(({ right }) => right.length === 2), ...lexical];
  const edges = unary.edges.map(({ parent, child, total }) => ({
    left: parent,
    right: [child],
    logProbability: total,
  }));
  const hasWords = productiveSymbols([...all, ...edges], symbolCount);
  const isUseful = ({ right }: Pick<Step, 'right'>): boolean => right.every((item) => isWord(item) || hasWords[item]);
  const steps = all.filter(isUseful);

  const equations = Array.from({ length: symbolCount }, (): LogMonomial[] => []);
  for (const { left, right, logProbability } of [...steps, ...edges.filter(isUseful)])
    equations[left].push({ log: logProbability, factors: right.filter((item) => !isWord(item)) });
  // Masses and weights are logarithms, since products of tiny rules would become 0.
  const masses = leastLogSolution(equations);
  const emptyMass = empties[grammar.start]?.total ?? -Infinity;
  const logTotal = logAdd(masses[grammar.start], emptyMass);
  if (logTotal === -Infinity) throw new UserError('it yields no sentence');
  const total = Math.exp(logTotal);
  if (!Number.isFinite(total)) throw new UserError(DIVERGES);

  const weights = withoutUnaryEdges(steps, unary, symbolCount);
  const fresh = freshNames(grammar.symbols);
  const symbols = [
    emptyMass > -Infinity || Math.abs(1 - total) >= ROUNDING
      ? fresh(grammar.symbols[grammar.start])
      : grammar.symbols[grammar.start],
  ];
  const hasNewStart = symbols[0] !== grammar.symbols[grammar.start];
  const [sources, ids] = [[grammar.start], new Map(hasNewStart ? [] : [[grammar.start, 0]])];
  function idOf(symbol: number): number {
    if (!ids.has(symbol)) {
      ids.set(symbol, sources.push(symbol) - 1);
      symbols.push(grammar.symbols[symbol] ?? fresh('X'));
    }
    return ids.get(symbol)!;
  }

  const scale = Math.abs(1 - total) < ROUNDING ? -logTotal : 0;
  const rules: Rule[] = emptyMass > -Infinity ? [{ left: 0, right: [], ...fromLog(emptyMass + scale) }] : [];
  for (const [left, symbol] of sources.entries()) {
    const merged = new Map<string, { right: number[]; mass: number }>();
    let sum = -Infinity;
    for (const [step, weight] of weights[symbol]) {
      const { right } = steps[step];
      const mass = right.reduce((product, item) => product + (isWord(item) ? 0 : masses[item]), weight);
      const key = right.join();
      const known = merged.get(key);
      if (known) known.mass = logAdd(known.mass, mass);
      else merged.set(key, { right: right.map((item) => (isWord(item) ? item : idOf(item))), mass });
      sum = logAdd(sum, mass);
    }
    const wanted = left === 0 ? masses[symbol] + scale : 0;
    for (const { right, mass } of merged.values()) rules.push({ left, right, ...fromLog(mass - sum + wanted) });
  }
  return { grammar: { symbols, words: grammar.words, rules, start: 0 }, logTotal: logTotal + scale };
}
