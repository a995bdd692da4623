import { padded } from './kernels';
import { layoutOf, runningTotals, stateTotals, type LatentCounts } from './layout';
import { firstTag, NONE, type BaseRule, type Skeleton } from './skeleton';

/** Rules in groups: those of group g are at `starts[g]` to `starts[g + 1]` of the other arrays. */
export interface RuleGroups {
  starts: Int32Array;
  rules: Int32Array;
  parents: Int32Array;
  lefts: Int32Array;
  rights: Int32Array;
  probabilities: Float64Array;
}

/** The relative frequencies of the unsplit rules, grouped for each loop that reads them. */
export class BaseGrammar {
  readonly symbolCount: number;
  /** Only symbols below these numbers can be a left child, or a right child, that spans several words. */
  readonly leftPhrases: number;
  readonly rightPhrases: number;
  readonly byLeft: RuleGroups;
  readonly byParent: RuleGroups;
  readonly byOnlyChild: RuleGroups;
  readonly byOnlyParent: RuleGroups;

  constructor(
    readonly skeleton: Skeleton,
    counts: LatentCounts,
  ) {
    const layout = layoutOf(skeleton, counts.lineages);
    const totals = stateTotals(layout, counts);
    const seen = skeleton.rules
      .map((rule, id) => ({
        ...rule,
        id,
        probability: counts.rules[layout.blockAt[id]] / totals[layout.stateAt[rule.parent]],
      }))
      .filter(({ probability }) => probability > 0);
    const [binary, unary] = [seen.filter(({ left }) => left !== NONE), seen.filter(({ left }) => left === NONE)];
    const tag = firstTag(skeleton);
    const limit = (symbols: number[]): number =>
      symbols.reduce((max, symbol) => (symbol < tag ? Math.max(max, symbol + 1) : max), 0);
    const size = (this.symbolCount = skeleton.symbols.length);
    this.leftPhrases = limit(binary.map(({ left }) => left));
    this.rightPhrases = padded(limit(binary.map(({ right }) => right)));
    this.byLeft = grouped(binary, 'left', size);
    this.byParent = grouped(binary, 'parent', size);
    this.byOnlyChild = grouped(unary, 'right', size);
    this.byOnlyParent = grouped(unary, 'parent', size);
  }
}

function grouped(
  rules: (BaseRule & { id: number; probability: number })[],
  key: 'parent' | 'left' | 'right',
  groups: number,
): RuleGroups {
  const sorted = rules.toSorted((a, b) => a[key] - b[key]);
  const sizes = new Int32Array(groups);
  for (const rule of sorted) sizes[rule[key]]++;
  return {
    starts: runningTotals(sizes),
    rules: Int32Array.from(sorted, ({ id }) => id),
    parents: Int32Array.from(sorted, ({ parent }) => parent),
    lefts: Int32Array.from(sorted, ({ left }) => left),
    rights: Int32Array.from(sorted, ({ right }) => right),
    probabilities: Float64Array.from(sorted, ({ probability }) => probability),
  };
}
