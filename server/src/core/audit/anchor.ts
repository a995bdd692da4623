import type { TreeData } from '../../protocol/sentence-views';
import type { Range } from '../../protocol/text';
import { toTreeData } from '../corpus/tree';
import type { LocatedTree, LocatedSentence } from '../formats/corpus';
import { rangeOnLine, shiftRange, type Lines } from '../formats/lines';
import { labelRange } from '../formats/trees/labels';

/** The data that finds a suspect again in an edited text, and shows whether its sentence was edited. */
export interface Anchor {
  words: string[];
  /** `copies` sentences of the file have exactly these words, and this is the one at index `copy`. */
  copy: number;
  copies: number;
  /** The sentence's annotation at the audit. */
  facts: string[];
  start: number;
  end: number;
  /** The facts that accepting the suggestion removes and adds. */
  removes?: string;
  adds?: string;
  /** In a tree, this is the phrase, or the parent of a new phrase. It is the `nth` node with this fact. */
  node?: { fact: string; nth: number };
}

export const fact = (start: number, end: number, label: string): string => `${start} ${end} ${label}`;

export const sentenceKey = (words: readonly string[]): string => words.join('\n');

function nodesOf(tree: LocatedTree): TreeData {
  return toTreeData(tree, 0, (node) => (node as LocatedTree).range);
}

/** Lists a sentence's annotation, independent of its layout. A tree has one fact for each node, in preorder. */
export function factsOf({ tags, tree }: LocatedSentence): string[] {
  if (!tree) return tags.map((tag, start) => fact(start, start + 1, tag ?? ''));
  return toTreeData(tree).map(({ kind, start, end, label }) =>
    fact(start, end, kind === 'phrase' ? label : ` ${label}`),
  );
}

/** The ranges of an annotation in the text: its label, and the nodes or the word that it applies to. */
export interface Site {
  label: Range;
  whole: Range;
  /** Where the sentence's block starts. */
  blockLine: number;
}

/** Locates a word's tag, or the phrase `node`. With `isNew`, it locates that phrase's children over these words. */
export function siteOf(
  sentence: LocatedSentence & { blockLine: number },
  lines: Lines,
  { start, end, node, isNew }: { start: number; end: number; node?: number; isNew?: boolean },
): Site | undefined {
  const { blockLine } = sentence;
  const placed = (range: Range): Range => shiftRange(range, blockLine);
  if (node === undefined) {
    const slot = sentence.slots?.()[start];
    return slot && { label: placed(slot.range), whole: placed(slot.word), blockLine };
  }
  const nodes = nodesOf(sentence.tree!);
  if (!isNew) {
    const whole = placed(nodes[node].range!);
    return { label: labelRange({ label: nodes[node].label, range: whole }, lines), whole, blockLine };
  }
  const sisters = nodes.filter((child) => child.parent === node && child.start < end && child.end > start);
  if (sisters.length === 0) return undefined;
  const whole = placed({ start: sisters[0].range!.start, end: sisters.at(-1)!.range!.end });
  const { line, character } = whole.start;
  return {
    label: whole.end.line === line ? whole : rangeOnLine(line, character, lines[line].length),
    whole,
    blockLine,
  };
}
