import { looksLikeMarker } from '../../protocol/conflicts';
import type { FormatName } from '../../protocol/request-parts';
import type { ReadOptions } from '../../protocol/settings';
import { UserError } from '../util/errors';
import type { CorpusFormat } from './corpus';
import {
  ARROW_PATTERN,
  describeLayout,
  detectGrammarLayout,
  detectMarkovLayout,
  isArrowlessGrammar,
  PRINTED_HEADER,
  type GrammarLayout,
} from './grammar/layout';
import { isBlank, type Lines } from './lines';
import { foreignHmm, isEmissionLine, isMarkovModel } from './markov/detect-markov';
import { withoutMarkers } from './merge-conflicts';
import { CONLLU_TAG_COLUMNS, conlluFormat, isConlluRow, plusColumns } from './tagged/conllu';
import { detectInline, isInlineTagged, tagStyleOf } from './tagged/detect-inline';
import { detectVertical, namedLayout, TWO_COLUMNS } from './tagged/detect-vertical';
import { inlineFormat, isPennRuler } from './tagged/inline';
import type { Separator } from './tagged/inline-tokens';
import { isMarkupLine, sentenceTagAt } from './tagged/markup';
import { verticalFormat } from './tagged/vertical';
import { isTreebankComment } from './trees/outside-trees';
import { TREES } from './trees/read-trees';

export interface GrammarFormat {
  name: 'pcfg' | 'hmm';
  description: string;
  layout: GrammarLayout;
}

export type Format =
  | CorpusFormat
  | GrammarFormat
  | { name: 'arpa'; description: string }
  | {
      name: 'text';
      description: string;
      /** The file has one of our extensions, but belongs to another program. */
      isForeign?: boolean;
    };

export const isGrammarFormat = (format: Format): format is GrammarFormat => 'layout' in format;

export const isCorpusFormat = (format: Format): format is CorpusFormat => 'read' in format;

export function readsAlike(a: Format, b: Format): boolean {
  const variantOf = (format: Format): string | undefined => (isCorpusFormat(format) ? format.variant : undefined);
  return a.description === b.description && variantOf(a) === variantOf(b);
}

const EXTENSIONS: Readonly<Partial<Record<FormatName, string[]>>> = {
  'word-tag': ['pos'],
  conllu: ['conllu'],
  trees: ['mrg', 'ptb'],
  pcfg: ['pcfg'],
  hmm: ['hmm'],
  arpa: ['arpa'],
};

const SAMPLE_LINES = 400;
const SAMPLE_CHARACTERS = 500;

const RULE_LINE = new RegExp(
  String.raw`^\s*(?:(?:\[?[-\d.,/e%]+\]?\s+)?[^\s(]\S{0,80}?\s*(?:${ARROW_PATTERN})(?![/_\t])|%(?:start|weights)\b|\S+ \|\|\| )`,
);
const TREE_LINE = /^\s*\((?:[^\s()/]*\s*(?:\((?!\/)|$)|[^\s()/a-z]+ [^\s()]+\)\s*(?:[()]|$))/;

export function formatOfName(name: string): FormatName | undefined {
  const extension = name.slice(name.lastIndexOf('.') + 1).toLowerCase();
  return (Object.keys(EXTENSIONS) as FormatName[]).find((format) => EXTENSIONS[format]!.includes(extension));
}

/** Returns the first lines of the file, after any comments at the top. */
function sampleOf(lines: Lines): string[] {
  const closer = /^\s*\/\*/.test(lines[0]) ? lines.findIndex((line) => line.includes('*/')) : -1;
  let first = closer + 1;
  while (first < lines.length - 1 && /^(?:\s*$|#[^/_|\t]*$|%%|\*x\*)/.test(lines[first])) first++;
  return lines.slice(first, first + SAMPLE_LINES).map((line) => line.slice(0, SAMPLE_CHARACTERS));
}

function voteOf(line: string): FormatName | undefined {
  if (isBlank(line) || isMarkupLine(line) || isPennRuler(line)) return undefined;
  if (isConlluRow(line)) return 'conllu';
  if (RULE_LINE.test(line) || PRINTED_HEADER.test(line)) return 'pcfg';
  if (TREE_LINE.test(line)) return 'trees';
  if (/^#[\w.-]+=\S*$/.test(line)) return undefined;
  if (isInlineTagged(line)) return 'word-tag';
  return isTreebankComment(line) || /^\s*[|)]/.test(line) ? undefined : 'text';
}

/**
 * The first lines of a file vote. The hint, from the file's name, wins unless the content speaks against it, and it
 * keeps a corpus that is still mostly raw text a corpus.
 */
function detectName(lines: Lines, sample: Lines, fileName = '', hint = formatOfName(fileName)): FormatName {
  // An ARPA language model has the very shape of a grammar without arrows.
  if (sample.some((line) => line.trim() === '\\data\\')) return 'arpa';
  if (plusColumns(lines)) return 'vertical';
  const isRuleLike = (line: string): boolean => RULE_LINE.test(line) || isEmissionLine(line);
  if (hint === 'hmm' ? sample.some(isRuleLike) : sample.some((line) => RULE_LINE.test(line)) && isMarkovModel(lines))
    return 'hmm';
  const votes: Record<FormatName, number> = {
    conllu: 0,
    pcfg: 0,
    trees: 0,
    'word-tag': 0,
    vertical: 0,
    hmm: 0,
    arpa: 0,
    text: 0,
  };
  let tabbedRows = 0;
  for (const line of sample) {
    const vote = voteOf(line);
    if (vote) votes[vote]++;
    if (vote === 'text' && /\S\t\S/.test(line)) tabbedRows++;
  }
  const best = (['conllu', 'pcfg', 'trees', 'word-tag'] as const).reduce((a, b) => (votes[b] > votes[a] ? b : a));
  // These two layouts show only in the lines taken together.
  if (votes[best] * 4 < votes.text && hint !== 'pcfg') {
    const vertical = detectVertical(sample, false);
    if (vertical?.wordColumn !== 1 && isArrowlessGrammar(lines, fileName)) return 'pcfg';
    if (vertical && !(hint === 'conllu' && vertical.wordColumn === 1)) return 'vertical';
  }
  // A few words with a slash do not outvote rows with tabs.
  if (
    best === 'word-tag' &&
    tabbedRows > votes[best] &&
    hint !== 'pcfg' &&
    hint !== 'conllu' &&
    detectVertical(sample, false)
  )
    return 'vertical';
  const isConvincing = votes[best] > 0 && votes[best] * 2 >= votes.text;
  if (hint && (!isConvincing || votes[hint] >= votes[best])) return hint;
  return isConvincing ? best : 'text';
}

function detectConllu(lines: Lines, column: ReadOptions['column']): CorpusFormat {
  if (column === 'upos' || String(column) === '4') return conlluFormat('upos');
  if (column === 'xpos' || String(column) === '5') return conlluFormat('xpos');
  if (column !== undefined) throw new UserError(`CoNLL-U has its tags in the column upos or xpos, not “${column}”`);
  // Rows come from all over the file, since somebody may have begun to fill a column from the top.
  const stride = Math.ceil(lines.length / SAMPLE_LINES);
  const spread = Array.from({ length: Math.ceil(lines.length / stride) }, (_, index) => lines[index * stride]);
  const countTags = (sample: Lines): number[] => {
    const rows = sample.filter(isConlluRow).map((line) => line.split('\t'));
    return [CONLLU_TAG_COLUMNS.upos, CONLLU_TAG_COLUMNS.xpos].map((at) => rows.filter((row) => row[at] !== '_').length);
  };
  const everywhere = countTags(spread);
  const [upos, xpos] = everywhere.some(Boolean) ? everywhere : countTags(sampleOf(lines));
  if (upos * 2 >= xpos) return conlluFormat('upos');
  const state = upos === 0 ? 'empty' : 'mostly empty';
  return conlluFormat('xpos', `UPOS is ${state}, so tags are read from XPOS. The “column” option overrides that.`);
}

function detectColumns(lines: Lines, sample: Lines, column: ReadOptions['column']): CorpusFormat {
  const names = plusColumns(lines);
  const layout = names ? namedLayout(names, sample) : (detectVertical(sample, true) ?? TWO_COLUMNS);
  if (column === undefined) return verticalFormat(layout);
  const tagColumn = Number(column) ? Number(column) - 1 : (names ?? []).indexOf(String(column).toUpperCase());
  if (!Number.isInteger(tagColumn) || tagColumn < 0 || tagColumn === layout.wordColumn || tagColumn >= layout.columns) {
    throw new UserError(
      `it has ${layout.columns} columns with the words in column ${layout.wordColumn + 1}, so its tags cannot be in “${column}”`,
    );
  }
  return { ...verticalFormat({ ...layout, tagColumn }), doubt: undefined };
}

/** The format of a text and its layout. It throws only for a `column` that the file does not have. */
export function detectFormat(
  written: Lines,
  options: ReadOptions & { fileName?: string; hint?: FormatName } = {},
): Format {
  const hasMarkers = sampleOf(written).some((line) => looksLikeMarker(line) && !/^={8}/.test(line));
  const unmarked = hasMarkers ? withoutMarkers(written) : written;
  const lines = unmarked.length > 0 ? unmarked : [''];
  const sample = sampleOf(lines);
  const foreign = options.format ? undefined : foreignHmm(lines);
  if (foreign) return { name: 'text', description: foreign, isForeign: true };
  const name = options.format ?? detectName(lines, sample, options.fileName, options.hint);
  switch (name) {
    case 'word-tag':
      return inlineFormat(detectInline(sample));
    case 'word_tag':
    case 'word|tag':
      return inlineFormat({
        separator: name[4] as Separator,
        tagStyle: tagStyleOf(sample, name[4] as Separator),
        sentences: sample.some(sentenceTagAt) ? 'markup' : 'lines',
      });
    case 'penn-pos':
      return inlineFormat({ separator: '/', sentences: 'penn' });
    case 'vertical':
      return detectColumns(lines, sample, options.column);
    case 'conllu':
      return detectConllu(lines, options.column);
    case 'trees':
      return TREES;
    case 'arpa':
      return { name, description: 'ARPA n-grams' };
    case 'hmm':
    case 'pcfg': {
      const layout = name === 'hmm' ? detectMarkovLayout(lines) : detectGrammarLayout(lines);
      return { name, layout, description: describeLayout(layout) };
    }
    case 'text':
      return { name, description: 'plain text' };
  }
}
