/** Tells ordinary text from the notation that it resembles: tags, comments and trees. */
import { distance } from 'fastest-levenshtein';
import { looksLikeTag, PENN_TAGS, UNIVERSAL_TAGS } from './tagged/tag-sets';

/** Words, numbers and emoticons whose last part could pass for a tag, or for a tag that is still to be typed. */
const WORD_WITH_SEPARATOR = new RegExp(
  `^[\\p{Ps}\\p{Pi}"']*(?:${[
    String.raw`[Ww]/|[\d/]*\d/|[:;=]-?/+|\+/-|_{4,}|\^_+\^|-_+-|>_+<|[oO]_[oO]|T_T`,
    '[Aa]nd/or|AND/OR|[Yy]es/[Nn]o|YES/NO|Y/N|N/A|n/a|Q/A|I/O|A/[BC]|[Ww]/(?:o|in|out)|b/c|c/o|[Ss]/he',
    String.raw`\d+(?:/\d+)+`,
  ].join('|')})[\\p{Pe}\\p{Pf}"'.,;:!?]*$`,
  'u',
);
const ADDRESS = /^\W*(?:[a-z]+:\/\/|www\.)/i;
/** An address that ends in a slash, a number, a file name or a query has no tag after it. */
const END_OF_ADDRESS = /(?:\/|[/=#]\d+|\w\.[a-z]{2,4}|\w[=?#]\w[^/_|]*)[)\]>]?$/;

/** Strips trailing punctuation from a tag. It follows a tag that was typed into running text. */
export const withoutClosingMarks = (tag: string): string =>
  tag.replace(/(?<=[\p{L}$\p{Co}])[.,;:!?"'\p{Pe}\p{Pf}]+$/u, '');

export const isStandardTag = (tag: string): boolean => PENN_TAGS.has(tag) || UNIVERSAL_TAGS.has(tag);

export function isNearStandardTag(tag: string): boolean {
  return [...PENN_TAGS, ...UNIVERSAL_TAGS].some((standard) => distance(tag, standard) <= 1);
}

/** Whether a token such as `w/`, `N/A` or `1/2` is a word as a whole, whatever tags the corpus has. */
export function isWordWithSeparator(token: string): boolean {
  // In `w/,` the slash is the word's, but `1/.` may be a number with a tag.
  if (WORD_WITH_SEPARATOR.test(token)) return !/\d\/[^\d/]/.test(token);
  return ADDRESS.test(token) && END_OF_ADDRESS.test(token);
}

/**
 * Whether `word/tag` in running text is a tagged word, judged by its shape alone. `duck/VB` and `Owls/N` are tagged.
 * `Sales/HR`, `TCP/IP`, `MAX_SIZE` and `either/or` are words. So is `Plan/B` among Penn's or the universal tags.
 */
export function looksTagged(word: string, writtenTag: string, separator: string, hasStandardTags = false): boolean {
  const tag = withoutClosingMarks(writtenTag);
  // Completion reads the line with a private-use character in place of the tag that is being typed.
  if (/\p{Co}/u.test(tag)) return true;
  if (!looksLikeTag(tag) || word.includes(separator)) return isStandardTag(tag) && /\p{L}{2}/u.test(tag);
  if (!/\p{L}/u.test(tag)) return !/[\p{L}\p{N}]/u.test(word);
  if (isStandardTag(tag) || !/[\p{Lu}\p{N}]/u.test(word)) return true;
  return !hasStandardTags && tag.length === 1 && /\p{Ll}/u.test(word);
}

/** How comments without a space after their mark tend to start: a key, a reminder, or a remark on the file. */
const COMMENT_OPENING =
  /^#(?:[\w.-]+\s*[=:]|(?:todo|fixme|note|xxx|nb|see|check|comment|this|these|the|from|source|bos|eos|newdoc|newpar|sent(?:ence)?|doc|file|id)(?:[\W\d_]|$))/i;
/** A comment may also number a sentence, as `#12`, `#s2` and `#SentID 2` do, or give a credit, as `#Checked by Ann.` does. */
const NUMBER_OR_CREDIT = /^#(?:s?\d+[.)]?(?:\s|$)|[^\s/]+\s+[\d.-]*\d$|\p{L}+(?:ed|en) (?:by|from|on|with)\s)/u;

/**
 * Whether a line that starts with `#` is text that starts with a hashtag. It is if the hashtag has a capital or a digit
 * inside, as in `#MeToo`, or has a slash for its tag; if another hashtag or a mention follows; or if the line ends like
 * a sentence.
 */
export function startsWithHashtag(line: string): boolean {
  const text = line.trim();
  if (!/^#[\p{L}\p{N}]/u.test(text) || COMMENT_OPENING.test(text) || NUMBER_OR_CREDIT.test(text)) return false;
  return (
    /^#(?:\S*\p{L}\p{Lu}\S*\s|\S*\p{Ll}\p{Lu}|\p{L}+\p{N}+\s|[\p{L}\p{N}]+\/(?:\P{Ll}|$))/u.test(text) ||
    /\s[#@]\p{L}/u.test(text) ||
    /\S\s.*[\p{Sentence_Terminal}…\p{Extended_Pictographic}]\uFE0F?["'\p{Pe}\p{Pf}]*$/u.test(text)
  );
}

/**
 * Whether a line that starts with a bracket is text with a remark in brackets, such as `(Laughter) Thank you.`, and no
 * tree. A tree has a bracket inside its first, or else starts with a label in capitals, as `(NP owls) hunt` does.
 */
export function startsWithParenthesis(line: string): boolean {
  // No tree starts with a label in small letters and three bare words, unless a phrase inside shows that it is one.
  if (
    /^[ \t]*\([^\s()]{0,30}\p{Ll}[^\s()]{0,30}(?: [^\s()]+){3}/u.test(line) &&
    !/\([A-Z][^\s()a-z]* (?:\(|[^\s()]+\))|\([a-z]{1,4} [^\s()]+\)\)/.test(line)
  )
    return true;
  const [, inside, after] = /^[ \t]*\(([^()]+)\)(.*)$/.exec(line) ?? [];
  if (!inside?.trim() || /\([^\s()a-z]+ [^()]*[()]|^\s*\)/.test(after)) return false;
  const words = inside.trim().split(/\s+/);
  const hasTextAfter = /^\s*(?![#;%]|\/[/*])[^\s(]/.test(after);
  const isLabel = /^(?:[\p{Lu}_]\P{Ll}*|[^\p{L}\p{N}]+)$/u.test(words[0]);
  if (words.length === 1) return hasTextAfter || /\p{Ll}{2}|\p{Lo}|\p{Lu}{5}/u.test(words[0]);
  if (isLabel) return /^[AI]$/.test(words[0]) && words.length > 2;
  if (hasTextAfter) return true;
  // Alone on its line, `(Loud applause)` is a remark, while `(np owls)` and `(Det the)` may be small trees.
  return (
    words.length > (/^\p{Lu}/u.test(words[0]) ? 2 : 3) ||
    /^\p{Lu}\p{Ll}{3,}[,:]?$/u.test(words[0]) ||
    /\p{L}\p{Sentence_Terminal}$/u.test(inside)
  );
}
