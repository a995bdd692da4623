import type { TagChance } from '../../models/hmm/posteriors';
import { append } from '../../models/names';
import { sharedEnds } from '../../models/shared-ends';
import { unescapeSlashes } from '../../models/text/spelling';
import type { Range } from '../../protocol/text';
import { nextSerial, type Gist } from '../digest';

/** A guessed tag that the model is not sure of. */
export interface Doubt {
  tag: string;
  word: string;
  posterior: number;
  /** The likeliest other tag. */
  rival?: TagChance;
  /** Of the tag, from the first line of its block. */
  range: Range;
}

interface Written {
  /** An older sentence of the same words is somebody's own work. */
  since: number;
  /** By word, the tags that the model wrote and nobody has confirmed. */
  tags: Set<string>[];
}

const keyOf = (words: readonly string[]): string => words.map(unescapeSlashes).join('\n');

/**
 * Which tags of a document are the model's unreviewed guesses. They are known by their sentence's words and by the tags
 * themselves, not by position, so they survive undo, redo, and moving the sentence.
 */
export class Guesses {
  /** Grows whenever a tag changes hands without an edit. */
  revision = 0;
  /** Filled in by the live tagger. */
  readonly doubts = new WeakMap<Gist, readonly Doubt[]>();
  private readonly written = new Map<string, Written>();
  private earliest = Infinity;

  get isEmpty(): boolean {
    return this.written.size === 0;
  }

  /** Says of each of a sentence's tags, as they are or are about to be, whether it is a guess. */
  record(words: readonly string[], tags: readonly (string | null)[], isGuess: readonly boolean[]): void {
    const key = keyOf(words);
    if (!this.written.has(key) && !isGuess.includes(true)) return;
    const earlier = this.written.get(key);
    const own = earlier?.tags.some(({ size }) => size > 0)
      ? earlier
      : { since: nextSerial(), tags: words.map(() => new Set<string>()) };
    tags.forEach((tag, at) => tag !== null && (isGuess[at] ? own.tags[at].add(tag) : own.tags[at].delete(tag)));
    this.written.set(key, own);
    this.earliest = Math.min(this.earliest, own.since);
    this.revision++;
  }

  /** A sentence that is only read again keeps its age, and so does not become a guess because a guessed one has its words. */
  keepAges(removed: readonly Gist[], added: readonly Gist[]): void {
    if (this.isEmpty) return;
    const ages = new Map<string, number[]>();
    for (const { words, tags, serial } of removed) if (!tags.includes(null)) append(ages, keyOf(words), serial);
    for (const gist of added.toReversed()) gist.serial = ages.get(keyOf(gist.words))?.pop() ?? gist.serial;
  }

  /** A guess stays a guess under its new name. */
  rename(tag: string, newName: string): void {
    for (const { tags } of this.written.values()) for (const own of tags) if (own.has(tag)) own.add(newName);
  }

  /** For each word, whether its tag is a guess. `undefined` where none is. */
  in(gist: Gist | undefined): boolean[] | undefined {
    const flags = gist && this.find(gist)?.tags.map((tags, at) => tags.has(gist.tags[at]!));
    return flags?.includes(true) ? flags : undefined;
  }

  /** An edit to a sentence's words leaves the guesses on either side of it guesses. After a keystroke, earlier guesses are forgotten: typing one is the user's choice. */
  carryOver({ removed, added }: { removed: readonly Gist[]; added: readonly Gist[] }, isKeystroke: boolean): void {
    this.keepAges(removed, added);
    if (this.isEmpty || !removed.some((gist) => this.find(gist))) return;
    const before = removed.flatMap((gist) => {
      const own = this.find(gist);
      own?.tags.forEach((tags, at) => {
        if (isKeystroke && tags.has(gist.tags[at]!)) own.tags[at] = new Set([gist.tags[at]!]);
      });
      return gist.words.map((word, at) => ({ word, tags: own?.tags[at] }));
    });
    const after = added.flatMap(({ words }) => words);
    const { head, tail } = sharedEnds(
      before.map(({ word }) => word),
      after,
    );
    const sourceOf = (at: number): number =>
      at < head || before.length === after.length
        ? at
        : at >= after.length - tail
          ? at + before.length - after.length
          : -1;

    let position = 0;
    for (const gist of added) {
      const tags = gist.words.map(() => new Set(before[sourceOf(position++)]?.tags));
      if (this.find(gist) || tags.every(({ size }) => size === 0)) continue;
      this.written.set(keyOf(gist.words), { since: gist.serial, tags });
    }
  }

  private find({ words, serial, isRaw }: Gist): Written | undefined {
    const own = serial < this.earliest || isRaw ? undefined : this.written.get(keyOf(words));
    return own && own.since <= serial ? own : undefined;
  }
}
