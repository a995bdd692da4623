/** How a model's tag set differs from a file's. */
export interface TagSetMismatch {
  /** The share of the file's tokens whose tag the model lacks, from 0 to 1. */
  share: number;
  /** Examples of the file's tags that the model lacks, commonest first. */
  fileTags: string[];
  /** Examples of the model's tags that the file lacks, in the model's order. */
  modelTags: string[];
  /** One whole sentence for the user. It contains the words "tag set", or "label set" for phrase labels. */
  message: string;
}

/** The labels that a model can write. Only a parser has `phrases`. */
export interface LabelSets {
  tags: readonly string[];
  phrases?: readonly string[];
}

const MAX_EXAMPLES = 4;
/**
 * In a large file, this share of unknown tags is too high for one set. Penn and IcePaHC phrase labels differ in 29%.
 */
const MIN_UNKNOWN_SHARE = 0.2;
/** In a file of a few words, a small model of the same set can lack this share by chance. */
const MAX_CHANCE_SHARE = 0.7;
/** Chance adds this much, divided by the square root of the number of tokens, to the share of unknown tags. */
const CHANCE_SPREAD = 3;
/** A model that lacks many tags is only small, unless this share of its tags is also missing from the file. */
const MIN_UNUSED_SHARE = 1 / 3;

function examplesOf(tags: readonly string[]): string[] {
  // Punctuation tags are hard to read in a list, so they come last.
  const hasLetter = (tag: string): number => Number(/^\p{L}/u.test(tag));
  return [...tags].sort((a, b) => hasLetter(b) - hasLetter(a)).slice(0, MAX_EXAMPLES);
}

/**
 * Says how a model's tag set differs from a file's, or nothing if they may be the same set.
 *
 * Two sets differ only if each side has much that the other lacks. A model that learned from one sentence lacks most
 * tags of a large corpus, but the corpus has all of the model's; a file that was just begun lacks most tags of a large
 * model, but the model has all of the file's. Neither is a mismatch, and nor is an empty side.
 *
 * For phrase labels, pass `'label'`, and give both sides without function tags and indices.
 */
export function tagSetMismatch(
  modelTags: Iterable<string>,
  fileCounts: ReadonlyMap<string, number>,
  noun: 'tag' | 'label' = 'tag',
): TagSetMismatch | undefined {
  const known = new Set(modelTags);
  const unknown: [string, number][] = [];
  let [tokens, unknownTokens] = [0, 0];
  for (const [tag, count] of fileCounts) {
    tokens += count;
    if (count === 0 || known.has(tag)) continue;
    unknown.push([tag, count]);
    unknownTokens += count;
  }
  if (known.size === 0 || tokens === 0) return undefined;

  const share = unknownTokens / tokens;
  if (share <= Math.min(MAX_CHANCE_SHARE, MIN_UNKNOWN_SHARE + CHANCE_SPREAD / Math.sqrt(tokens))) return undefined;
  const unused = [...known].filter((tag) => !fileCounts.get(tag));
  if (unused.length / known.size < MIN_UNUSED_SHARE) return undefined;

  const ofFile = examplesOf(unknown.sort((a, b) => b[1] - a[1]).map(([tag]) => tag));
  const ofModel = examplesOf(unused);
  const amount = share === 1 ? 'all' : `${Math.floor(100 * share)}%`;
  return {
    share,
    fileTags: ofFile,
    modelTags: ofModel,
    message:
      `The model's ${noun} set is not the file's: the model lacks ${amount} of the ${noun}s in the file ` +
      `(such as ${ofFile.join(', ')}) and has others (such as ${ofModel.join(', ')}).`,
  };
}
