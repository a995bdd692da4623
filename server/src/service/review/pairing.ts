/** Matches the sentences after an edit with the sentences before it. */
import type { Block } from '../../core/formats/blocks';
import { textInRange } from '../../core/formats/lines';
import { append } from '../../core/util/names';
import type { BlockContent, SentenceSummary } from '../documents/block-content';

/** The end of the previous sentence is enough to tell two copies apart, however that sentence has been split. */
const CONTEXT_LETTERS = 6;

/** A sentence of an open corpus, with the block that holds it. */
export interface Placed {
  summary: SentenceSummary;
  block: Block<BlockContent>;
}

export const placedIn = (blocks: readonly Block<BlockContent>[]): Placed[] =>
  blocks.flatMap((block) => block.content.summaries.map((summary) => ({ summary, block })));

/** The sentence as written, without its white space. */
export const textOf = ({ summary, block }: Placed): string =>
  textInRange(block.content.lines, summary.range).replace(/\s+/g, '');

/** Only the letters and digits of some words. They are equal for raw text and its tokens, in any format's escaping. */
export const lettersOf = (words: readonly (string | null)[]): string =>
  words.join('').replace(/-[LR][RSC]B-|[^\p{L}\p{N}]/gu, '');

export const areEqual = (a: readonly unknown[], b: readonly unknown[]): boolean =>
  a.length === b.length && a.every((item, at) => item === b[at]);

interface Item {
  placed: Placed;
  context: string;
}

function byLetters(sentences: readonly Placed[]): Map<string, Item[]> {
  const groups = new Map<string, Item[]>();
  let context = '';
  for (const placed of sentences) {
    const letters = lettersOf(placed.summary.words);
    append(groups, letters, { placed, context });
    context = letters.slice(-CONTEXT_LETTERS);
  }
  return groups;
}

const tagsOf = ({ placed }: Item): string => placed.summary.tags.join(' ');

/** Keys that pair identical sentences, most reliable first. Order cannot pair them when their number has changed. */
const KEYS: ((item: Item) => string)[] = [(item) => `${item.context}\n${tagsOf(item)}`, tagsOf, () => ''];

/** Maps each added sentence to a removed sentence that has the same letters, if there is one. */
export function pairSentences(removed: readonly Placed[], added: readonly Placed[]): Map<Placed, Placed> {
  const pairs = new Map<Placed, Placed>();
  const groups = byLetters(removed);
  for (const [letters, copies] of byLetters(added)) {
    const old = new Set(groups.get(letters));
    const isInOrder = old.size === copies.length && !isReordered([...old], copies);
    for (const keyOf of isInOrder ? KEYS.slice(-1) : KEYS) {
      const waiting = new Map<string, Item[]>();
      for (const item of [...old].reverse()) append(waiting, keyOf(item), item);
      for (const item of copies) {
        const partner = pairs.has(item.placed) ? undefined : waiting.get(keyOf(item))?.pop();
        if (partner && old.delete(partner)) pairs.set(item.placed, partner.placed);
      }
    }
  }
  return pairs;
}

/** Whether the same taggings stand in another order, as after sorting or moving lines. */
function isReordered(before: readonly Item[], after: readonly Item[]): boolean {
  const [old, now] = [before.map(tagsOf), after.map(tagsOf)];
  return !areEqual(old, now) && areEqual(old.sort(), now.sort());
}
