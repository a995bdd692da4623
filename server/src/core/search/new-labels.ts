import type { CheckSettings } from '../../protocol/settings';
import { tagSetOf } from '../checks/policy';
import { nearestNames } from '../checks/spelling';
import { suspectTags } from '../checks/tags';
import { isPreterminal, nodesInOrder, type Tree } from '../corpus/tree';
import { quote } from '../formats/problem';
import { PENN_TAGS, UNIVERSAL_TAGS } from '../formats/tagged/tag-sets';
import { labelParts } from '../formats/trees/labels';
import type { TextSource } from '../sources/source';

/** A file with this share of its tags in a standard set is taken to use that set, though it may lack some of it. */
const STANDARD_SHARE = 0.9;

/** The tags, phrase labels and function tags of some sentences. */
export class LabelSet {
  readonly tags = new Set<string>();
  private readonly phrases = new Set<string>();

  addTags(tags: readonly (string | null)[]): void {
    for (const tag of tags) if (tag !== null) this.tags.add(tag);
  }

  addTree(tree: Tree): void {
    for (const node of nodesInOrder(tree))
      if (node.kind === 'phrase') (isPreterminal(node) ? this.tags : this.phrases).add(node.label);
  }

  parts(kind: 'category' | 'function'): Set<string> {
    return new Set([...this.phrases].flatMap(labelParts).flatMap((part) => (part.kind === kind ? part.text : [])));
  }
}

function describe(noun: string, label: string, known: Iterable<string>): string {
  const meant = nearestNames(label, [...known]).at(0);
  return `the ${noun} ${quote(label)} does not occur there yet${meant === undefined ? '' : `; the nearest is ${meant}`}`;
}

function tagWarnings(written: LabelSet, used: LabelSet, tagSet: CheckSettings['tagSet']): string[] {
  const added = [...written.tags].filter((tag) => !used.tags.has(tag));
  if (tagSet !== 'auto') {
    const suspects = suspectTags(new Map(added.map((tag) => [tag, 1])), tagSet);
    return [...suspects].map(([tag, { reason }]) => `the new tag ${quote(tag)} ${reason}`);
  }
  const standard = [PENN_TAGS, UNIVERSAL_TAGS].find(
    (set) => [...used.tags].filter((tag) => set.has(tag)).length >= Math.max(1, STANDARD_SHARE * used.tags.size),
  );
  return added.filter((tag) => !standard?.has(tag)).map((tag) => describe('tag', tag, used.tags));
}

/**
 * Describes the `written` labels that are outside a file's declared tag set, or else outside the labels `used` in it.
 */
export function labelsOutside(
  source: TextSource,
  written: LabelSet,
  used: LabelSet,
  settings: CheckSettings,
): string[] {
  const tagSet = tagSetOf(source.lines, settings);
  if (tagSet === 'none') return [];
  const ofPhrases = (['category', 'function'] as const).flatMap((kind) => {
    const known = used.parts(kind);
    const added = [...written.parts(kind)].filter((part) => !known.has(part));
    return added.map((part) => describe(kind === 'category' ? 'phrase label' : 'function tag', part, known));
  });
  return [...tagWarnings(written, used, tagSet), ...ofPhrases];
}
