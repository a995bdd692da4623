import type { CorpusFormat } from '../../formats/corpus';
import { rangeOnLine, shiftRange, type Lines } from '../../formats/lines';
import { labelParts } from '../../formats/trees/labels';
import { formatCount } from '../../protocol/numbers';
import type { Position, Range } from '../../protocol/text';
import { childrenOf } from '../../protocol/tree-edits';
import type { DocumentSentence } from '../corpus-reading';
import type { Document } from '../document';
import type { Query, Suggestion } from '../language';
import { findSentence, treeOf } from '../sentence-at';
import { tagChoices } from '../tagging/tag-choices';
import { phraseChoices } from '../trees/choices';
import { commonest, percentage } from '../wording';
import { glossaryOf } from './meanings';
import { phraseIndexOf } from './phrase-index';

/** Reads as a tag in every format, and is in no corpus. */
const PLACEHOLDER = 'Z\uE000';
/** No reader looks further than this for the end of a sentence. */
const LINES_AHEAD = 1100;

/** The tag or label that is being typed at a position, which may still be empty. */
function typedRange(lines: Lines, { line, character }: Position, { name, separator }: CorpusFormat): Range | undefined {
  const [before, after] = [lines[line].slice(0, character), lines[line].slice(character)];
  const isInTree = name === 'trees';
  let start = character;
  while (start > 0 && !(isInTree ? ' \t()' : ` \t${separator ?? ''}`).includes(before[start - 1])) start--;
  const opener = before.charAt(start - 1);
  if (isInTree ? opener !== '(' : separator ? opener !== separator : start === 0) return undefined;
  const rest = after.search(isInTree ? /[ \t()]|$/ : separator ? new RegExp(`[ \\t${separator}]|$`) : /[ \t]|$/);
  return rangeOnLine(line, start, character + rest);
}

/** The sentence as it would read with a tag in `range`. Whatever the format, that says which word the tag is for. */
function probe({ corpus, lines }: Document, { start, end }: Range): DocumentSentence[] {
  const blockLine = corpus!.blocksOn(start.line)[0].line;
  const copy = lines.slice(blockLine, start.line + LINES_AHEAD);
  copy[start.line - blockLine] =
    lines[start.line].slice(0, start.character) + PLACEHOLDER + lines[start.line].slice(end.character);
  return corpus!.format
    .read(copy, 0)
    .content.map((sentence) => ({ ...sentence, range: shiftRange(sentence.range, blockLine), blockLine }));
}

async function tagSuggestions(
  { document, position, services }: Query,
  sentence: DocumentSentence,
  range: Range,
): Promise<Suggestion[]> {
  const { version } = document;
  const tagger = await services.taggers.find(document);
  if (document.version !== version) return [];
  const written = findSentence(document, position);
  const open = {
    sentence,
    index: sentence.tags.indexOf(PLACEHOLDER),
    gist: written && document.corpus!.gistOf(written),
  };
  const glossary = glossaryOf(document, services.workspace);
  // Places after the placeholder, on its line, are off by its length.
  const shift = range.end.character - range.start.character - PLACEHOLDER.length;
  const restored = ({ line, character }: Position): Position => ({
    line,
    character: character + (line === range.start.line && character > range.start.character ? shift : 0),
  });
  return tagChoices(document, open, tagger, glossary.declaredTags).map(({ tag, posterior, otherEdits, command }) => ({
    label: tag,
    kind: 'tag',
    edit: { range, newText: tag },
    figure: posterior ? percentage(posterior) : undefined,
    meaning: glossary.ofTag(tag),
    otherEdits: otherEdits?.map(({ range: own, newText }) => ({
      range: { start: restored(own.start), end: restored(own.end) },
      newText,
    })),
    command,
  }));
}

async function labelSuggestions(
  { document, position, services }: Query,
  probed: DocumentSentence[],
  whole: Range,
): Promise<Suggestion[]> {
  const { line, character: start } = whole.start;
  const label = document.lines[line].slice(start, whole.end.character);
  const index = await phraseIndexOf(document);
  const glossary = glossaryOf(document, services.workspace);
  const suggest = (name: string, range: Range, meaning?: string, count = 0): Suggestion => ({
    label: name,
    kind: 'symbol',
    edit: { range, newText: name },
    meaning,
    figure: count > 0 ? formatCount(count) : undefined,
  });

  const hyphen = label.lastIndexOf('-', position.character - start - 1);
  if (hyphen > 0 && !label.startsWith('-')) {
    const range = rangeOnLine(line, start + hyphen + 1, start + hyphen + 1 + label.slice(hyphen + 1).search(/[-=]|$/));
    const used = commonest(index.totals).flatMap(([name]) => (/^-[^-]+$/.test(name) ? name.slice(1) : []));
    return [...new Set([...used, ...glossary.knownFunctions])].map((name) =>
      suggest(name, range, glossary.ofFunction(name), index.totals.get(`-${name}`)),
    );
  }

  const tree = probed.map(treeOf).find((own) => own?.some((node) => node.label === PLACEHOLDER)) ?? [];
  const children = childrenOf(tree)[tree.findIndex((node) => node.label === PLACEHOLDER)] ?? [];
  const keepsRest = labelParts(label).length > 1;
  const range = keepsRest ? rangeOnLine(line, start, start + labelParts(label)[0].text.length) : whole;
  const phrases = phraseChoices(index, glossary, tree, children)
    .filter((choice) => !keepsRest || labelParts(choice.label).length === 1)
    .map((choice) => suggest(choice.label, range, choice.detail));
  // Before it has children, a node may as well become a word's.
  const tags = children.length > 0 ? [] : commonest(document.corpus!.totals.tagCounts);
  return [
    ...phrases,
    ...tags.map(([tag, count]): Suggestion => ({ ...suggest(tag, whole, glossary.ofTag(tag), count), kind: 'tag' })),
  ];
}

export async function suggestions(query: Query): Promise<Suggestion[]> {
  const { document, position } = query;
  const { format } = document.corpus!;
  const range = position.line < document.lines.length ? typedRange(document.lines, position, format) : undefined;
  if (!range) return [];
  const probed = probe(document, range);
  const sentence = probed.find(({ tags, slots }) => tags.includes(PLACEHOLDER) && slots?.()[tags.indexOf(PLACEHOLDER)]);
  if (sentence) return tagSuggestions(query, sentence, range);
  return format.name === 'trees' ? labelSuggestions(query, probed, range) : [];
}
