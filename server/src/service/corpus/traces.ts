import { holds } from '../../core/formats/lines';
import { labelRange } from '../../core/formats/trees/labels';
import type { Position, Range } from '../../protocol/text';
import type { Document } from '../documents/document';
import { findSentence, treeOf } from '../documents/sentence-at';

export interface Linked {
  /** All ranges here cover only labels, not whole phrases. */
  antecedent: { label: string; range: Range };
  words: string[];
  traces: Range[];
  isOnAntecedent: boolean;
}

/** The phrase and the traces that share an index with the trace or label at a position. */
export function linkedAt(document: Document, position: Position): Linked | undefined {
  const sentence = findSentence(document, position);
  const tree = sentence && treeOf(sentence);
  if (!tree) return undefined;
  const nameRanges = tree.map(({ kind, label, range }) =>
    kind === 'phrase' ? labelRange({ label, range: range! }, document.lines) : range!,
  );
  const at = nameRanges.findLastIndex((range) => holds(range, position));
  if (at < 0) return undefined;
  // `-NONE-` stands for the trace below it.
  const target = tree[at].antecedent ?? (tree[at].label === '-NONE-' ? tree[at + 1]?.antecedent : at) ?? at;
  const traces = nameRanges.filter((_, index) => tree[index].antecedent === target);
  if (traces.length === 0) return undefined;
  const { label, start, end } = tree[target];
  return {
    antecedent: { label, range: nameRanges[target] },
    words: sentence.words.slice(start, end),
    traces,
    isOnAntecedent: target === at,
  };
}
