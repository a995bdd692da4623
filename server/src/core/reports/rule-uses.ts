import { grammarSource } from '../../protocol/grammar-source';
import { counted, formatCount } from '../../protocol/numbers';
import type { Position, Range } from '../../protocol/text';
import { describeRule, ruleAt } from '../checks/rule-edits';
import { bareLabel, cleanTree, type CleanOptions } from '../corpus/clean-trees';
import type { Tree } from '../corpus/tree';
import type { LocatedTree } from '../formats/corpus';
import type { WrittenGrammar, WrittenRule } from '../formats/grammar/written-grammar';
import { shiftRange } from '../formats/lines';
import { isWord } from '../grammar/grammar';
import { RuleCounter, type Markovisation } from '../models/pcfg/count-rules';
import { annotatedSentences } from '../sources/annotated-sentences';
import type { TextSource } from '../sources/source';
import { canonical } from '../text/spelling';
import { UserError } from '../util/errors';
import type { Monitor } from '../util/monitor';

/** The relative tolerance for a rule's probability. We write grammars to ten digits, and users write fewer. */
const SAME_SHARE = 1e-3;

interface Location {
  uri: string;
  range: Range;
}

export interface RuleUses {
  /** One location for each time that training counts the rule. */
  locations: Location[];
  summary: string;
}

const maxOccurrences = (names: readonly string[], mark: string): number =>
  names.reduce((highest, name) => Math.max(highest, name.split(mark).length - 1), 0);

/** Infers from a grammar's symbols and rules the options with which it was extracted from a treebank. */
function optionsOf({ lines, symbols, rules }: WrittenGrammar): CleanOptions & { markovisation?: Markovisation } {
  const phrases = [
    ...new Set(rules.flatMap(({ left, right }) => (right.length === 1 && isWord(right[0]) ? [] : symbols[left]))),
  ];
  const [hidden, shown] = [true, false].map((wanted) => phrases.filter((name) => name.startsWith('@') === wanted));
  const isMarkovised = grammarSource(lines)?.isMarkovised ?? (hidden.length > 0 || maxOccurrences(shown, '^') > 0);
  const labels = shown.map((name) => (isMarkovised ? name.split('^')[0] : name));
  return {
    keepFunctionTags: labels.some((label) => label !== bareLabel(label)),
    keepTraces: rules.some(({ right }) => right.length === 0),
    markovisation: isMarkovised
      ? { vertical: maxOccurrences(shown, '^') + 1, horizontal: maxOccurrences(hidden, '>') }
      : undefined,
  };
}

function summaryOf(grammar: WrittenGrammar, rule: WrittenRule, uses: number, total: number, treebank: string): string {
  const [shown, left] = [describeRule(grammar, rule), grammar.symbols[rule.left]];
  if (uses === 0) return `No tree of ${treebank} uses ${shown}.`;
  const differs = Math.abs(uses / total - rule.probability) > SAME_SHARE * rule.probability;
  const remark = differs ? ' That is not the rule’s probability, so the grammar or the treebank has changed.' : '';
  return `${shown}: ${counted(uses, 'use')} in ${treebank}, of ${formatCount(total)} for ${left}.${remark}`;
}

/** Counts the treebank's rules as training does, and records each use of the rule at `position`. */
export function findRuleUses(
  grammar: WrittenGrammar,
  position: Position,
  treebank: { name: string; sources: readonly TextSource[] },
  monitor: Monitor,
): RuleUses {
  const rule = ruleAt(grammar, position) ?? grammar.rules.find(({ line }) => line === position.line);
  if (!rule) throw new UserError('Put the cursor on a rule.');
  const { markovisation, ...cleaning } = optionsOf(grammar);
  const isSame = (item: string | Tree, symbol: number): boolean =>
    typeof item === 'string'
      ? !isWord(symbol) && canonical(item) === grammar.symbols[symbol]
      : isWord(symbol) && canonical(item.label) === grammar.words[~symbol];

  const locations: Location[] = [];
  const roots = new Map<Tree, Location>();
  let total = 0;
  let placeOf: (first: Tree, last: Tree) => Location;
  const counter = new RuleCounter(markovisation, ({ left, right, first, last }) => {
    if (!isSame(left, rule.left)) return;
    total++;
    if (right.length === rule.right.length && right.every((item, at) => isSame(item, rule.right[at])))
      locations.push(roots.get(first) ?? placeOf(first, last));
  });
  for (const source of treebank.sources) {
    for (const { tree: written, blockLine } of annotatedSentences([source], monitor, { isPart: true })) {
      const origins = new Map<Tree, Tree>();
      const tree = written && cleanTree(written, cleaning, origins);
      if (!tree) continue;
      const rangeOf = (node: Tree): Range => shiftRange(((origins.get(node) ?? node) as LocatedTree).range, blockLine);
      placeOf = (first, last) => ({
        uri: source.uri ?? source.name,
        range: { start: rangeOf(first).start, end: rangeOf(last).end },
      });
      // A start symbol above different roots gets its rules only at the end.
      roots.set(tree, placeOf(tree, tree));
      counter.add(tree);
    }
  }
  counter.finish();
  return { locations, summary: summaryOf(grammar, rule, locations.length, total, treebank.name) };
}
