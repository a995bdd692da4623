import { factsOf, sentenceKey, siteOf, type Anchor, type Site } from '../../core/audit/anchor';
import type { Block } from '../../core/formats/blocks';
import { append } from '../../core/util/names';
import type { BlockContent } from '../documents/block-content';
import type { Document } from '../documents/document';

/** A sentence of an open document. */
export interface SentenceLocation {
  block: Block<BlockContent>;
  /** The sentence's index within the block. */
  index: number;
}

export type SuspectStatus =
  | { state: 'open'; site: Site }
  | { state: 'accepted'; site?: undefined }
  | { state: 'changed'; site?: undefined };

const keys = new WeakMap<readonly string[], string>();

const keyOf = (words: readonly string[]): string => keys.get(words) ?? keys.set(words, sentenceKey(words)).get(words)!;

/**
 * Finds sentences by their words. A sentence is not found if its number of copies has changed, because it is then
 * unclear which copy was meant.
 */
export function findSentences(document: Document, anchors: readonly Anchor[]): (SentenceLocation | undefined)[] {
  const wanted = new Set(anchors.map(({ words }) => keyOf(words)));
  const found = new Map<string, SentenceLocation[]>();
  for (const block of document.corpus?.blocks ?? []) {
    block.content.summaries.forEach(({ words, tags, isRaw }, index) => {
      if (wanted.has(keyOf(words)) && !isRaw && tags.some((tag) => tag !== null))
        append(found, keyOf(words), { block, index });
    });
  }
  return anchors.map(({ words, copy, copies }) => {
    const all = found.get(keyOf(words));
    return all?.length === copies ? all[copy] : undefined;
  });
}

/** The multiset difference: what `facts` has more often than `others`. */
function surplus(facts: readonly string[], others: readonly string[]): string[] {
  const left = new Map<string, number>();
  for (const other of others) left.set(other, (left.get(other) ?? 0) + 1);
  return facts.filter((fact) => left.set(fact, (left.get(fact) ?? 0) - 1).get(fact)! < 0);
}

/**
 * Works out a suspect's status from the text alone, so that undo and quick fixes need no bookkeeping. The sentence may
 * differ from the audited one only by the suggestions of `siblings`, which are all the suspects in it.
 */
export function statusOf(
  document: Document,
  { block, index }: SentenceLocation,
  anchor: Anchor,
  siblings: readonly Anchor[],
): SuspectStatus {
  const sentence = document.corpus!.sentencesIn(block)[index];
  const facts = factsOf(sentence);
  const [added, removed] = [surplus(facts, anchor.facts), surplus(anchor.facts, facts)];
  const isAccepted = ({ adds, removes }: Anchor): boolean =>
    (adds === undefined || added.includes(adds)) && (removes === undefined || removed.includes(removes));
  if (isAccepted(anchor)) return { state: 'accepted' };
  const accepted = siblings.filter(isAccepted);
  const isUntouched =
    surplus(
      added,
      accepted.flatMap(({ adds }) => adds ?? []),
    ).length === 0 &&
    surplus(
      removed,
      accepted.flatMap(({ removes }) => removes ?? []),
    ).length === 0;
  const node = anchor.node && facts.flatMap((fact, at) => (fact === anchor.node!.fact ? at : [])).at(anchor.node.nth);
  if (!isUntouched || (anchor.node && node === undefined)) return { state: 'changed' };
  const site = siteOf(sentence, document.lines, { ...anchor, node, isNew: anchor.removes === undefined });
  return site ? { state: 'open', site } : { state: 'changed' };
}
