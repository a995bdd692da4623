import { rangeOnLine } from '../../core/formats/lines';
import { labelParts } from '../../core/formats/trees/labels';
import { formatCount } from '../../protocol/numbers';
import type { Position, Range } from '../../protocol/text';
import { childrenOf } from '../../protocol/tree-edits';
import type { DocumentSentence } from '../documents/corpus-reading';
import { findSentence, treeOf } from '../documents/sentence-at';
import type { Query, Suggestion } from '../language';
import { tagChoices } from '../tagging/tag-choices';
import { phraseChoices } from '../trees/choices';
import { commonest, percentage } from '../wording';
import { glossaryOf } from './glossary';
import { phraseIndexOf } from './phrase-index';
import { PLACEHOLDER, probe, typedLabel, type TypedLabel } from './typed-label';

async function tagSuggestions(
  { document, position, services }: Query,
  sentence: DocumentSentence,
  line: string,
  { range, padding }: TypedLabel,
): Promise<Suggestion[]> {
  const { version } = document;
  const glossary = await glossaryOf(document, services.workspace);
  const tagger = await services.taggers.find(document);
  if (document.version !== version) return [];
  const written = findSentence(document, position);
  const open = {
    sentence,
    line,
    index: sentence.tags.indexOf(PLACEHOLDER),
    summary: written && document.corpus!.summaryOf(written),
  };
  // Positions after the placeholder on its line must be shifted back, because it has changed the line's length.
  const shift = range.end.character - range.start.character - PLACEHOLDER.length - padding.length;
  const restored = ({ line, character }: Position): Position => ({
    line,
    character: character + (line === range.start.line && character > range.start.character ? shift : 0),
  });
  return tagChoices(document, open, tagger, glossary.declaredTags).map(({ tag, posterior, otherEdits, command }) => ({
    label: tag,
    kind: 'tag',
    edit: { range, newText: tag + padding },
    figure: posterior ? percentage(posterior) : undefined,
    meaning: glossary.ofTag(tag),
    otherEdits: otherEdits?.map(({ range: editRange, newText }) => ({
      range: { start: restored(editRange.start), end: restored(editRange.end) },
      newText,
    })),
    command,
  }));
}

async function labelSuggestions(
  { document, position, services }: Query,
  probed: DocumentSentence[],
  { range: whole, padding }: TypedLabel,
): Promise<Suggestion[]> {
  const { line, character: start } = whole.start;
  const label = document.lines[line].slice(start, whole.end.character);
  const glossary = await glossaryOf(document, services.workspace);
  const index = await phraseIndexOf(document);
  const suggest = (name: string, range: Range, meaning?: string, count = 0): Suggestion => ({
    label: name,
    kind: 'symbol',
    edit: { range, newText: name + (range.end.character === whole.end.character ? padding : '') },
    meaning,
    figure: count > 0 ? formatCount(count) : undefined,
  });

  const hyphen = label.lastIndexOf('-', position.character - start - 1);
  if (hyphen > 0 && !label.startsWith('-')) {
    const range = rangeOnLine(line, start + hyphen + 1, start + hyphen + 1 + label.slice(hyphen + 1).search(/[-=]|$/));
    // An index is not a function tag. Replacing it would separate a trace from its antecedent.
    if (/^\d+$/.test(document.lines[line].slice(range.start.character, range.end.character))) return [];
    const used = commonest(index.totals).flatMap(([name]) => (/^-[^-]+$/.test(name) ? name.slice(1) : []));
    return [...new Set([...used, ...glossary.knownFunctions])].map((name) =>
      suggest(name, range, glossary.ofFunction(name), index.totals.get(`-${name}`)),
    );
  }

  const tree = probed.map(treeOf).find((candidate) => candidate?.some((node) => node.label === PLACEHOLDER)) ?? [];
  const children = childrenOf(tree)[tree.findIndex((node) => node.label === PLACEHOLDER)] ?? [];
  const keepsRest = labelParts(label).length > 1;
  const range = keepsRest ? rangeOnLine(line, start, start + labelParts(label)[0].text.length) : whole;
  const phrases = phraseChoices(index, glossary, tree, children)
    .filter((choice) => !keepsRest || labelParts(choice.label).length === 1)
    .map((choice) => suggest(choice.label, range, choice.detail));
  // A node without children may still become a preterminal, so tags are offered too.
  const tags = children.length > 0 ? [] : commonest(document.corpus!.totals.tagCounts);
  return [
    ...phrases,
    ...tags.map(([tag, count]): Suggestion => ({ ...suggest(tag, whole, glossary.ofTag(tag), count), kind: 'tag' })),
  ];
}

export async function suggestions(query: Query): Promise<Suggestion[]> {
  const { document, position } = query;
  const typed = typedLabel(document, position);
  if (!typed) return [];
  const { line, sentences } = probe(document, typed);
  const sentence = sentences.find(
    ({ tags, slots }) => tags.includes(PLACEHOLDER) && slots?.()[tags.indexOf(PLACEHOLDER)],
  );
  if (sentence) return tagSuggestions(query, sentence, line, typed);
  return document.format.name === 'trees' ? labelSuggestions(query, sentences, typed) : [];
}
