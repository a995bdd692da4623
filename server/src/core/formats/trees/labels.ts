import type { TreeData } from '../../../protocol/sentence-views';
import type { Range } from '../../../protocol/text';
import { bareLabel } from '../../corpus/clean-trees';
import { rangeOnLine, type Lines } from '../lines';

/** Finds a phrase's label. For a phrase without a label, the range is just after its opening bracket. */
export function labelRange({ label, range }: { label: string; range: Range }, lines: Lines): Range {
  const { line, character } = range.start;
  for (let at = line; at <= range.end.line; at++) {
    const start = lines[at].indexOf(label, at === line ? character + 1 : 0);
    if (start >= 0) return rangeOnLine(at, start, start + label.length);
  }
  // A label that is itself a bracket was blanked out in these lines.
  return rangeOnLine(line, character + 1, character + 1 + label.length);
}

export interface LabelPart {
  kind: 'category' | 'function' | 'index';
  text: string;
  offset: number;
}

/** `NP-SBJ-1` is a category, a function tag and an index. `ADVP|PRT` is two categories. */
export function labelParts(label: string): LabelPart[] {
  const category = bareLabel(label);
  const parts: LabelPart[] = category === '' ? [] : [{ kind: 'category', text: category, offset: 0 }];
  for (const { 1: mark, 2: text, index } of label.slice(category.length).matchAll(/([-=|])([^-=|]+)/g)) {
    const kind = mark === '|' ? 'category' : /^\d+$/.test(text) ? 'index' : 'function';
    parts.push({ kind, text, offset: category.length + index + 1 });
  }
  return parts;
}

/** Points each trace, such as `*T*-1`, and each gapped phrase, such as `NP=1`, to the phrase that bears `-1`. */
export function linkTraces(tree: TreeData): TreeData {
  const bearers = new Map<string, number>();
  tree.forEach(({ kind, label }, index) => {
    if (kind !== 'phrase') return;
    for (const [number] of label.matchAll(/(?<=.-)\d+(?=[-=]|$)/g))
      if (!bearers.has(number)) bearers.set(number, index);
  });
  if (bearers.size === 0) return tree;
  return tree.map((node, index) => {
    const number =
      node.kind === 'word' ? null : (node.kind === 'silent' ? /(?<=[*0]-)\d+$/ : /(?<==)\d+/).exec(node.label);
    const antecedent = number ? bearers.get(number[0]) : undefined;
    return antecedent === undefined || antecedent === index ? node : { ...node, antecedent };
  });
}
