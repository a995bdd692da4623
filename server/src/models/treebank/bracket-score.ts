import { increment } from '../names';
import { fold, isPreterminal, taggedWords, type Tree } from '../tree';
import { isWrapperLabel } from './clean';

const PUNCTUATION_TAGS = new Set([',', ':', '``', "''", '.']);

export interface BracketCounts {
  matched: number;
  gold: number;
  predicted: number;
}

/** Labelled spans over the positions in `offsets`, each with how often it occurs. */
function brackets(tree: Tree, offsets: number[]): Map<string, number> {
  const found = new Map<string, number>();
  let position = 0;
  fold<number>(tree, (node, starts) => {
    if (node.kind === 'word') return position++;
    const start = starts[0] ?? position;
    if (!isPreterminal(node) && !isWrapperLabel(node.label) && offsets[start] < offsets[position]) {
      increment(found, `${node.label === 'PRT' ? 'ADVP' : node.label} ${offsets[start]} ${offsets[position]}`);
    }
    return start;
  });
  return found;
}

/**
 * Compares cleaned trees over the same words by EVALB's usual conventions: no wrapper, no tags, PRT as ADVP, and no
 * punctuation, which the gold tags pick out. A sentence without a parse misses all its brackets.
 */
export function compareBrackets(gold: Tree, predicted: Tree | undefined): BracketCounts {
  const offsets = [0];
  for (const tag of taggedWords(gold).tags)
    offsets.push(offsets[offsets.length - 1] + Number(!PUNCTUATION_TAGS.has(tag)));
  const wanted = brackets(gold, offsets);
  const counts = { matched: 0, gold: 0, predicted: 0 };
  for (const count of wanted.values()) counts.gold += count;
  for (const [bracket, count] of predicted ? brackets(predicted, offsets) : []) {
    counts.predicted += count;
    counts.matched += Math.min(count, wanted.get(bracket) ?? 0);
  }
  return counts;
}
