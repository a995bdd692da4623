/** Reads and writes the list of sentences whose annotation is still a model's guess. */
import { runtime } from '#runtime';
import { splitLines } from './lines';

export const UNREVIEWED_FILE = '.treellis-unreviewed';

const VERSION = 1;
const HEADER = /^\uFEFF?# treellis unreviewed (\d+)\s*$/;
const PREAMBLE = [
  `# treellis unreviewed ${VERSION}`,
  '# Sentences whose annotation is still a model’s guess. Commit this file with the corpus.',
  '# file, sentence, copy, previous sentence, layer, state, words, guesses, opening words',
];
const LINE =
  /^([^\t]+)\t([\da-f]{12})\t([1-9]\d*)\/([1-9]\d*)\t([\da-f]{6}|-)\t([a-z][\w-]*)\t(?:reviewed\t([\da-f]{8})|guessed\t([\w-]+)\t([^\t]+)(?:\t(.*))?)$/;
const CONFLICT_MARKER = /^\uFEFF?([<|=>])\1{6,}(?: [^\t]*)?$/;

/** Names a sentence without its line, so that it can be found again after edits elsewhere. */
export interface SentenceName {
  /** A hash of its words. */
  sentence: string;
  /** Which of the file's sentences with these words it is, from 1, and how many there are. */
  copy: number;
  copies: number;
  /** The start of the previous sentence's hash, or `-` for the first sentence. */
  after: string;
  /** What was guessed: `tag` or `tree`. An entry of any other layer is kept as it is. */
  layer: string;
}

/** The guesses in one layer of one sentence. */
export interface Entry extends SentenceName {
  /** One character of hash for each word. They identify the sentence after some of its words have changed. */
  wordHashes: string;
  /** For each word, the values that a model wrote and nobody has confirmed. */
  guesses: readonly (readonly string[])[];
  /** The opening words, which are stored only for people who read the list. */
  excerpt: string;
}

/**
 * Takes the place of an entry that has been reviewed. If the line were deleted instead, a merge conflict could not tell
 * a review on one side from a new guess on the other.
 */
interface Review extends SentenceName {
  /** A hash of the guesses that were reviewed. Other guesses for the sentence stay unreviewed. */
  guessesHash: string;
}

/** What a list says about one corpus file. */
export interface Listing {
  entries: Entry[];
  reviews: Review[];
}

/** The listings, by the corpus file's path relative to the list's folder, with forward slashes. */
export type UnreviewedList = Map<string, Listing>;

const percentEncode = (text: string, special: RegExp): string =>
  text.replace(special, (found) =>
    runtime.toText(runtime.toBytes(found, 'utf8'), 'hex').toUpperCase().replace(/../g, '%$&'),
  );

const percentDecode = (text: string): string =>
  text.replace(/(?:%[\dA-F]{2})+/g, (found) =>
    runtime.toText(runtime.toBytes(found.replaceAll('%', ''), 'hex'), 'utf8'),
  );

/** Words are separated by spaces, several values of one word by `|`, and `_` means none. */
const writeGuesses = ({ guesses }: Entry): string =>
  guesses.map((values) => values.map((value) => percentEncode(value, /[%|\s]|^_$/g)).join('|') || '_').join(' ');

const readGuesses = (text: string): string[][] =>
  text.split(' ').map((values) => (values === '_' ? [] : values.split('|').map(percentDecode)));

const hashGuesses = (entry: Entry): string => runtime.sha256(writeGuesses(entry)).slice(0, 8);

const idOf = ({ sentence, copy, layer }: SentenceName): string => `${sentence} ${copy} ${layer}`;

/** Combines the several lines that a sentence may have after a merge. What either side still lists is unreviewed. */
function mergeDuplicates({ entries, reviews }: Listing): Listing {
  const reviewedIds = new Set(reviews.map(idOf));
  const reviewed = new Set(reviews.map((review) => idOf(review) + review.guessesHash));
  const byId = new Map<string, Entry>();
  for (const entry of entries) {
    const id = idOf(entry);
    if (reviewedIds.has(id) && reviewed.has(id + hashGuesses(entry))) continue;
    const other = byId.get(id);
    const guesses = other && entry.guesses.map((values, at) => [...new Set([...values, ...(other.guesses[at] ?? [])])]);
    byId.set(id, guesses ? { ...entry, guesses } : entry);
  }
  const open = new Map(reviews.filter((review) => !byId.has(idOf(review))).map((review) => [idOf(review), review]));
  return { entries: [...byId.values()], reviews: [...open.values()] };
}

/** The listing with `entries` in place of its old ones. */
export function withEntries(listing: Listing | undefined, entries: Entry[]): Listing {
  const ids = new Set(entries.map(idOf));
  const isGone = (name: SentenceName): boolean => !ids.has(idOf(name));
  const reviewed = (listing?.entries ?? []).filter(isGone).map((old) => ({ ...old, guessesHash: hashGuesses(old) }));
  return mergeDuplicates({ entries, reviews: [...(listing?.reviews ?? []).filter(isGone), ...reviewed] });
}

function addLine(list: UnreviewedList, line: string): boolean {
  const match = LINE.exec(line.trimEnd());
  if (!match) return false;
  const [, path, sentence, copy, copies, after, layer, guessesHash, wordHashes, values, excerpt = ''] = match;
  const name = { sentence, copy: Number(copy), copies: Number(copies), after, layer };
  const guesses = guessesHash ? [] : readGuesses(values);
  if (!guessesHash && guesses.length !== wordHashes.length) return false;
  const file = percentDecode(path);
  const listing = list.get(file) ?? list.set(file, { entries: [], reviews: [] }).get(file)!;
  if (guessesHash) listing.reviews.push({ ...name, guessesHash });
  else listing.entries.push({ ...name, wordHashes, guesses, excerpt });
  return true;
}

export interface ListReading {
  /** What could be read. Both sides of a merge conflict count. */
  list: UnreviewedList;
  /** The first fault, whose `line` counts from 1. A list that has one must not be written to. */
  fault?: { line: number; message: string };
}

export function readUnreviewedList(text: string): ListReading {
  const list: UnreviewedList = new Map();
  let fault: ListReading['fault'];
  let [hasHeader, isAncestor] = [false, false];
  for (const [index, line] of splitLines(text).entries()) {
    const [marker, version] = [CONFLICT_MARKER.exec(line)?.[1], HEADER.exec(line)?.[1]];
    // After `|||||||` a conflict shows the common ancestor, which both sides have replaced.
    if (marker) isAncestor = marker === '|';
    if (marker || isAncestor || line.trim() === '') continue;
    if (version !== undefined && Number(version) !== VERSION) {
      const message = `it is in format ${version}, which this Treellis cannot read; update Treellis`;
      return { list: new Map(), fault: { line: index + 1, message } };
    }
    hasHeader ||= version !== undefined;
    if (!hasHeader) fault ??= { line: index + 1, message: `it must start with “${PREAMBLE[0]}”` };
    if (!line.replace(/^\uFEFF/, '').startsWith('#') && !addLine(list, line))
      fault ??= { line: index + 1, message: 'this line is damaged; restore it, or delete it to accept its sentence' };
  }
  for (const [file, listing] of list) list.set(file, mergeDuplicates(listing));
  return { list, fault };
}

/**
 * The lines are sorted and have an empty line between them, since git merges changes to two lines only if they are not
 * neighbours. A file with nothing left to review is dropped, and a list with no file is the empty text.
 */
export function writeUnreviewedList(list: UnreviewedList): string {
  const lines = [...list].flatMap(([file, { entries, reviews }]) => {
    if (entries.length === 0) return [];
    const path = percentEncode(file, /[%\t\r\n\u2028\u2029]|^[#\s]/g);
    const start = ({ sentence, copy, copies, after, layer }: SentenceName): string =>
      `${path}\t${sentence}\t${copy}/${copies}\t${after}\t${layer}`;
    return [
      ...entries.map(
        (entry) => `${start(entry)}\tguessed\t${entry.wordHashes}\t${writeGuesses(entry)}\t${entry.excerpt}`,
      ),
      ...reviews.map((review) => `${start(review)}\treviewed\t${review.guessesHash}`),
    ];
  });
  return lines.length === 0 ? '' : `${[PREAMBLE.join('\n'), ...lines.sort()].join('\n\n')}\n`;
}
