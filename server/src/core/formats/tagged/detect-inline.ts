import { splitAtSpaces } from '../../text/tokenizer';
import type { Lines } from '../lines';
import { isStandardTag, isWordWithSeparator } from '../ordinary-text';
import { endsParagraph, isPennRuler, type InlineLayout } from './inline';
import { isMostlyTagged, isShortText, SEPARATORS, splitTags, type Separator, type TagStyle } from './inline-tokens';
import { MARKUP_TAGS, sentenceTagAt } from './markup';
import { looksLikeTag } from './tag-sets';

/** Only lines up to this length are tested for being just words with a separator, such as `Yes/No`. */
const MAX_SHORT_LINE = 30;

function tagsIn(line: string, separator: Separator): (string | null)[] {
  if (!line.includes(separator) || /^\s*\w+:\/\/\S+\s*$/.test(line)) return [];
  const tokens = splitAtSpaces(line.includes('<') ? line.replace(MARKUP_TAGS, ' ') : line);
  return splitTags(
    tokens.filter((token) => token !== '[' && token !== ']'),
    separator,
  ).tags;
}

export function detectInline(sample: Lines): InlineLayout {
  const taggedCount = (separator: Separator): number =>
    sample
      .map((line) => tagsIn(line, separator))
      .reduce((sum, tags) => sum + (isMostlyTagged(tags) ? tags.filter(Boolean).length : 0), 0);
  const counts = SEPARATORS.map(taggedCount);
  // Seven signs are more likely to be left over from a merge than to be Penn's ruler.
  const isPenn = sample.some(
    (line) =>
      /^\[ \S+\/\S+(?: \S+)* \] ?$/.test(line) ||
      (isPennRuler(line) && line.includes('=====') && line.trim() !== '======='),
  );
  const separator = SEPARATORS[counts.indexOf(Math.max(...counts))];
  const sentences = sample.some(sentenceTagAt)
    ? 'markup'
    : isPenn
      ? 'penn'
      : isTokenPerLine(sample)
        ? 'paragraphs'
        : 'lines';
  return {
    separator,
    sentences,
    lemma: lemmaField(sample, separator),
    tagStyle: tagStyleOf(sample, separator),
  };
}

/**
 * Detects the tag style from the first fully tagged lines. A line of one token is ignored, since it may be a word with
 * a slash.
 */
export function tagStyleOf(sample: Lines, separator: Separator): TagStyle | undefined {
  const isPasted = (line: string): boolean => {
    const tokens = splitAtSpaces(line);
    return isShortText(tokens, splitTags(tokens, separator), separator, 'capital') && tokens.some(isWordWithSeparator);
  };
  const tags = sample
    .slice(0, 30)
    .filter((line) => !isPasted(line))
    .map((line) => tagsIn(line, separator))
    .filter((ofLine): ofLine is string[] => ofLine.length > 1 && !ofLine.includes(null))
    .flat()
    .filter((tag) => /[\p{L}\p{N}]/u.test(tag));
  const areMostly = (test: (tag: string) => boolean): boolean =>
    tags.length > 0 && tags.filter(test).length >= 0.9 * tags.length;
  return areMostly(isStandardTag) ? 'standard' : areMostly(looksLikeTag) ? 'capital' : undefined;
}

export function isInlineTagged(line: string): boolean {
  if (line.length <= MAX_SHORT_LINE && splitAtSpaces(line).every(isWordWithSeparator)) return false;
  return SEPARATORS.some((separator) => isMostlyTagged(tagsIn(line, separator)));
}

function isTokenPerLine(sample: Lines): boolean {
  const content = sample.filter((line) => !endsParagraph(line));
  const breaks = sample
    .slice(1, -1)
    .filter((line, before) => endsParagraph(line) && !endsParagraph(sample[before])).length;
  return (
    breaks > 0 &&
    content.length > 1.5 * (breaks + 1) &&
    content.filter((line) => splitAtSpaces(line).length === 1).length >= 0.9 * content.length
  );
}

/** Finds the lemma field, if nearly every token has three fields. It is the field that resembles the word. */
function lemmaField(sample: Lines, separator: Separator): InlineLayout['lemma'] {
  const tokens = sample
    .slice(0, 50)
    .flatMap(splitAtSpaces)
    .map((token) => token.toLowerCase().split(separator));
  const triples = tokens.filter((fields) => fields.length === 3 && !fields.includes(''));
  if (triples.length < 3 || triples.length < 0.8 * tokens.length) return undefined;
  const [middle, last] = [1, 2].map(
    (field) => triples.filter((fields) => fields[field].startsWith(fields[0].slice(0, 2))).length,
  );
  return last > middle ? 'last' : 'middle';
}
