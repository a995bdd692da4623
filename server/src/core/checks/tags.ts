import type { CheckSettings } from '../../protocol/settings';
import type { LocatedSentence } from '../formats/corpus';
import { changeTo, shiftProblem, problem, quote, type Fix, type Problem } from '../formats/problem';
import { PENN_TAGS, UNIVERSAL_TAGS } from '../formats/tagged/tag-sets';
import { lookalikes } from '../text/spelling';
import { nearestNames } from './spelling';

const KNOWN_SETS = {
  penn: { tags: PENN_TAGS, name: 'a Penn Treebank tag' },
  universal: { tags: UNIVERSAL_TAGS, name: 'a Universal Dependencies tag' },
};

/** A rare tag counts as a typo only if the similar tag is at least this many times as frequent. */
const NEAR_MISS_RATIO = 20;
/** In a larger set, such as a morphological one, rare neighbours of frequent tags are normal. */
const MAX_TAGS_FOR_NEAR_MISSES = 150;

export type TagCounts = ReadonlyMap<string, number>;

/** For each suspect tag, what is wrong with it and which tags may have been meant, likeliest first. */
export type SuspectTags = Map<string, { reason: string; meant: string[] }>;

/** Whether a tag is in a tag set. It also accepts `NN-HLN`, and compounds such as `ADP+DET` or `^NN`. */
function belongs(tag: string, tags: ReadonlySet<string>): boolean {
  return (
    tags.has(tag) ||
    tag
      .replace(/(?<=.)-[A-Z]{3}$|[-=]\d+$|^\^/, '')
      .split(/[+|^]/)
      .every((part) => tags.has(part))
  );
}

function recognisedSet(counts: TagCounts, total: number): (typeof KNOWN_SETS)['penn'] | undefined {
  return Object.values(KNOWN_SETS).find(({ tags }) => {
    const inside = [...counts].filter(([tag]) => belongs(tag, tags));
    const outside = [...counts].filter(([tag]) => !belongs(tag, tags));
    const strays = outside.reduce((sum, [, count]) => sum + count, 0);
    return (
      inside.filter(([tag]) => /^\w/.test(tag)).length >= 3 &&
      outside.length <= Math.max(1, inside.length / 4) &&
      strays <= Math.max(1, total / 50)
    );
  });
}

/**
 * Whether `rare` looks like a typo for `common`. Related tags do not: `NN$` and `JJR` are not typos for `NN` and `JJ`.
 */
function isTypo(rare: string, common: string): boolean {
  const letters = (tag: string): string => [...tag].sort().join('');
  if (rare.toLowerCase() === common.toLowerCase() || rare.replace(/[.,;/]$/, '') === common) return true;
  if (rare.length < 3 || !/^\p{L}+$/u.test(rare + common) || nearestNames(rare, [common]).length === 0) return false;
  // Tag sets tell kinds apart by a last letter: `ADVR` and `ADVS`, `ADV` and `ADVP`.
  const isVariant = rare.startsWith(common.slice(0, -1));
  const isDoubled = rare.length > common.length && rare.replace(/(.)\1+/g, '$1') === common.replace(/(.)\1+/g, '$1');
  return isDoubled || letters(rare) === letters(common) || (common.length >= 4 && !isVariant);
}

/** Finds tags that look the same as another tag. The declared spelling is preferred, then the commonest, then NFC. */
function lookalikeTags(counts: TagCounts, declared: readonly string[]): SuspectTags {
  const suspects: SuspectTags = new Map();
  const isComposed = (tag: string): boolean => tag === tag.normalize('NFC');
  const preferredFirst = (a: string, b: string): number =>
    Number(declared.includes(b)) - Number(declared.includes(a)) ||
    (counts.get(b) ?? 0) - (counts.get(a) ?? 0) ||
    Number(isComposed(b)) - Number(isComposed(a));
  for (const group of lookalikes(new Set([...counts.keys(), ...declared]))) {
    const [meant, ...others] = group.sort(preferredFirst);
    for (const tag of others.filter((spelling) => counts.has(spelling))) {
      const form = isComposed(tag) ? 'composed accents (NFC)' : 'combining accents (NFD)';
      suspects.set(tag, {
        reason: `has ${form} here, and so is another tag than the one that looks the same`,
        meant: [meant],
      });
    }
  }
  for (const tag of counts.keys()) {
    const visible = tag.replace(/\p{Cf}/gu, '');
    if (visible !== tag) suspects.set(tag, { reason: 'holds an invisible character', meant: [visible] });
  }
  return suspects;
}

export function suspectTags(counts: TagCounts, tagSet: CheckSettings['tagSet']): SuspectTags {
  if (tagSet === 'none') return new Map();
  const suspects = lookalikeTags(counts, Array.isArray(tagSet) ? tagSet : []);
  const byFrequency = (a: string, b: string): number => (counts.get(b) ?? 0) - (counts.get(a) ?? 0);
  const declared = Array.isArray(tagSet)
    ? { tags: new Set(tagSet), name: 'one of the declared tags' }
    : tagSet === 'auto'
      ? undefined
      : KNOWN_SETS[tagSet];
  const total = [...counts.values()].reduce((sum, count) => sum + count, 0);
  const known = declared ?? recognisedSet(counts, total);

  for (const [tag, count] of counts) {
    if (suspects.has(tag)) continue;
    if (known) {
      // A frequent tag outside a set that we only recognised is the corpus's own addition.
      if (belongs(tag, known.tags) || (!declared && count > Math.max(3, total / 20_000))) continue;
      const meant = nearestNames(tag, [...known.tags]).sort(byFrequency);
      suspects.set(tag, { reason: `is not ${known.name}`, meant: meant.slice(0, 3) });
    } else if (count <= 2 && counts.size <= MAX_TAGS_FOR_NEAR_MISSES) {
      const meant = [...counts.keys()].filter(
        (other) => counts.get(other)! >= NEAR_MISS_RATIO * count && isTypo(tag, other),
      );
      const reason = `occurs only ${count === 1 ? 'once' : 'twice'}, and looks like a slip`;
      if (meant.length > 0) suspects.set(tag, { reason, meant: meant.sort(byFrequency).slice(0, 3) });
    }
  }
  return suspects;
}

/** Reports the suspect tags of a sentence. `blockLine` is the line that the sentence's ranges count from. */
export function unknownTags(sentence: LocatedSentence, blockLine: number, suspects: SuspectTags): Problem[] {
  if (!sentence.tags.some((tag) => tag !== null && suspects.has(tag))) return [];
  const slots = sentence.slots?.() ?? [];
  return sentence.tags.flatMap((tag, position) => {
    const [suspect, range] = [suspects.get(tag ?? ''), slots[position]?.range];
    if (!suspect || !range) return [];
    const { reason, meant } = suspect;
    const fixes = (): Fix[] => meant.map((other) => changeTo(other, range));
    const message = `${quote(tag!)} ${reason}.${meant.length > 0 ? ` Did you mean ${meant[0]}?` : ''}`;
    return shiftProblem(problem('unknown-tag', range, message, { fixes }), blockLine);
  });
}
