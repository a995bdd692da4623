import { bareLabel, isWrapperLabel } from '../../core/corpus/clean-trees';
import { fold, isPreterminal, type Tree } from '../../core/corpus/tree';
import { labelParts } from '../../core/formats/trees/labels';
import { TREES } from '../../core/formats/trees/read-trees';
import { increment } from '../../core/util/names';
import type { Document } from '../documents/document';
import { Follower } from '../documents/follower';

/** Only the words of phrases up to this length are counted, because longer phrases hardly ever occur twice. */
const MAX_WORDS_KEPT = 3;

type Counts = Map<string, number>;

const NO_COUNTS: ReadonlyMap<string, number> = new Map();

function change(counts: Counts, key: string, sign: number): void {
  increment(counts, key, sign);
  if (sign < 0 && counts.get(key) === 0) counts.delete(key);
}

function changeIn(table: Map<string, Counts>, row: string, key: string, sign: number): void {
  change(table.get(row) ?? table.set(row, new Map()).get(row)!, key, sign);
}

/** Lookup keys for a phrase's children, most specific first: all their labels, then only the first and the last. */
const shapesOf = (children: readonly string[]): string[] => [children.join(' '), `${children[0]}\n${children.at(-1)}`];

function fewWords(parts: readonly (string[] | undefined)[]): string[] | undefined {
  const words: string[] = [];
  for (const part of parts) if (!part || words.push(...part) > MAX_WORDS_KEPT) return undefined;
  return words;
}

/** `NP-SBJ-1` has the category `NP`, the label `NP-SBJ`, and the names `NP` and `-SBJ`. */
interface Parts {
  category: string;
  label: string;
  names: string[];
}

/** The phrases of a treebank, by label. */
export class PhraseIndex {
  /** Phrase counts by category, and by function tag with its hyphen. */
  readonly totals: Counts = new Map();
  private readonly labels: Counts = new Map();
  private readonly yields = new Map<string, Counts>();
  private readonly labelsByShape = new Map<string, Counts>();
  private readonly parts = new Map<string, Parts>();

  add(tree: Tree, sign: 1 | -1): void {
    // Each node gives its words, or `undefined` if they are too many.
    fold<string[] | undefined>(tree, (node, below) => {
      if (node.kind !== 'phrase') return node.kind === 'word' ? [node.label] : [];
      if (isPreterminal(node)) return below[0];
      const words = fewWords(below);
      const { names, label } = this.partsOf(node.label);
      for (const name of names) {
        change(this.totals, name, sign);
        if (words?.length) changeIn(this.yields, name, words.join(' '), sign);
      }
      if (isWrapperLabel(node.label) || node.children[0]?.kind !== 'phrase') return words;
      change(this.labels, label, sign);
      for (const shape of shapesOf(node.children.map((child) => this.partsOf(child.label).category)))
        changeIn(this.labelsByShape, shape, label, sign);
      return words;
    });
  }

  yieldsOf(name: string): ReadonlyMap<string, number> {
    return this.yields.get(name) ?? NO_COUNTS;
  }

  /** Ranks all labels as parents of `children`, likeliest first. `count` is how many phrases have exactly these. */
  labelsOver(children: readonly string[], unused: readonly string[]): { label: string; count: number }[] {
    const tables = [...shapesOf(children).map((shape) => this.labelsByShape.get(shape) ?? NO_COUNTS), this.labels];
    const lead = (a: string, b: string): number =>
      tables.map((counts) => (counts.get(b) ?? 0) - (counts.get(a) ?? 0)).find(Boolean) ?? 0;
    return [...new Set([...this.labels.keys(), ...unused])]
      .sort(lead)
      .map((label) => ({ label, count: tables[0].get(label) ?? 0 }));
  }

  private partsOf(written: string): Parts {
    let parts = this.parts.get(written);
    if (!parts) {
      const names = labelParts(written).flatMap(({ kind, text }) =>
        kind === 'index' ? [] : kind === 'function' ? `-${text}` : text,
      );
      parts = { category: bareLabel(written), label: written.replace(/(?<=.)([-=]\d+)+$/, ''), names };
      this.parts.set(written, parts);
    }
    return parts;
  }
}

const indices = new WeakMap<Document, { index: PhraseIndex; follower: Follower }>();

export async function phraseIndexOf(document: Document): Promise<PhraseIndex> {
  if (!indices.has(document)) {
    const index = new PhraseIndex();
    const follower = new Follower(document, ({ lines }, sign) => {
      if (lines.length > 0) for (const { tree } of TREES.read(lines, 0).content) if (tree) index.add(tree, sign);
    });
    indices.set(document, { index, follower });
  }
  const { index, follower } = indices.get(document)!;
  await follower.catchUp();
  return index;
}
