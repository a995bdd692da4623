import { splitAtSpaces } from '../models/text/tokenizer';
import type { FormatName } from '../protocol/requests';
import type { CorpusFormat } from './corpus';
import { isBlank, type Lines } from './lines';
import { isMostlyTagged, splitTags, WORD_TAG } from './tagged/word-tag';
import { TREES } from './trees/read-trees';

export type Format = CorpusFormat | { name: 'pcfg' } | { name: 'text' };

export const FORMATS: Readonly<Record<FormatName, Format>> = {
  'word-tag': WORD_TAG,
  trees: TREES,
  pcfg: { name: 'pcfg' },
  text: { name: 'text' },
};

export const isCorpusFormat = (format: Format): format is CorpusFormat => 'read' in format;

const FORMAT_OF_EXTENSION: ReadonlyMap<string, FormatName> = new Map([
  ['pos', 'word-tag'],
  ['mrg', 'trees'],
  ['ptb', 'trees'],
  ['pcfg', 'pcfg'],
]);

const SAMPLE_LINES = 200;
const SAMPLE_CHARACTERS = 2000;

export function formatOfName(name: string): FormatName | undefined {
  return FORMAT_OF_EXTENSION.get(name.slice(name.lastIndexOf('.') + 1).toLowerCase());
}

function formatOfLine(line: string): FormatName | undefined {
  const { tags } = splitTags(splitAtSpaces(line));
  if (/^\s*(?:[^\s(]\S*?\s*(?:->|→|::=)(?!\/)|%(?:start|weights)\b)/.test(line)) return 'pcfg';
  if (/^\s*\((?:[^\s()/]*\s*(?:\(|$)|[^\s()/a-z]+ [^\s()]+\)\s*(?:[()]|$))/.test(line)) return 'trees';
  if (isMostlyTagged(tags) && !/^\s*\w+:\/\/\S+\s*$/.test(line)) return 'word-tag';
  return /^\s*(?:#|%%)/.test(line) ? undefined : 'text';
}

/**
 * The first lines of a file vote. The hint, from the file's name, wins unless the content speaks against it, and it
 * keeps a corpus that is still mostly raw text a corpus.
 */
export function detectFormat(lines: Lines, hint?: FormatName): Format {
  const votes: Record<FormatName, number> = { pcfg: 0, trees: 0, 'word-tag': 0, text: 0 };
  let sampled = 0;
  for (let line = 0; line < lines.length && sampled < SAMPLE_LINES; line++) {
    const vote = isBlank(lines[line]) ? undefined : formatOfLine(lines[line].slice(0, SAMPLE_CHARACTERS));
    if (!vote) continue;
    votes[vote]++;
    sampled++;
  }
  const best = (['pcfg', 'trees', 'word-tag'] as const).reduce((a, b) => (votes[b] > votes[a] ? b : a));
  const isConvincing = votes[best] > 0 && votes[best] * 2 >= votes.text;
  if (hint && (!isConvincing || votes[hint] >= votes[best])) return FORMATS[hint];
  return FORMATS[isConvincing ? best : 'text'];
}
