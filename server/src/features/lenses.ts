import { formatSum, sumOf } from '../checks/sums';
import { isFullyTagged } from '../formats/corpus';
import { sum } from '../formats/grammar/number-reading';
import type { Definition, WrittenGrammar } from '../formats/grammar/written-grammar';
import { counted } from '../protocol/numbers';
import type { LensCommands } from '../protocol/requests';
import type { Settings } from '../protocol/settings';
import type { Position } from '../protocol/text';
import type { Document } from './document';
import { findSentence } from './sentence-at';

/** Each lens line is a widget, so a corpus of raw text gets them only around the cursor. */
const MOST_UNTAGGED_LENSES = 50;
const MOST_SYMBOL_LENSES = 2000;

type LensCommand = { [Id in keyof LensCommands]: { id: Id; args: LensCommands[Id] } }[keyof LensCommands];

/** Without a command, it only informs. */
export interface Lens {
  line: number;
  title: string;
  command?: LensCommand;
}

function symbolLenses(uri: string, grammar: WrittenGrammar, definition: Definition, settings: Settings): Lens[] {
  const { line } = definition.range.start;
  const written = definition.rules.flatMap((rule) => rule.written.number?.value ?? []);
  if (grammar.numbers.kind === 'weights') return [{ line, title: `Σ ${formatSum(sum(written))} (weights)` }];
  const total = sumOf(grammar, definition, settings.check.tolerance);
  if (!total) return grammar.numbers.kind === 'none' ? [] : [{ line, title: 'Σ ?' }];
  const shown = total.verdict === 'one' ? Number(total.sum.toPrecision(8)) : formatSum(total.sum);
  const normalise: Lens = {
    line,
    title: 'Normalise',
    command: { id: 'treellis.normalise', args: [uri, definition.name] },
  };
  return [{ line, title: `Σ ${shown}` }, ...(total.verdict === 'one' ? [] : [normalise])];
}

function grammarLenses(uri: string, grammar: WrittenGrammar, settings: Settings, cursor?: Position): Lens[] {
  if (grammar.rules.length === 0) return [];
  const definitions = nearest(grammar.definitions, MOST_SYMBOL_LENSES, cursor);
  return [
    { line: 0, title: `${counted(grammar.rules.length, 'rule')} · start ${grammar.symbols[grammar.start]}` },
    { line: 0, title: 'Parse a sentence…', command: { id: 'treellis.parseSentence', args: [uri] } },
    ...definitions.flatMap((definition) => symbolLenses(uri, grammar, definition, settings)),
  ];
}

function nearest<Item extends { range: { start: Position } }>(
  items: readonly Item[],
  most: number,
  cursor?: Position,
): readonly Item[] {
  if (items.length <= most) return items;
  const distance = (item: Item): number => Math.abs(item.range.start.line - (cursor?.line ?? 0));
  return items.toSorted((a, b) => distance(a) - distance(b)).slice(0, most);
}

function headerLenses({ uri, corpus, format }: Document, corpusName?: string): Lens[] {
  const { sentences, tokens, tagCounts } = corpus!.totals;
  if (tokens === 0) return [];
  const hasTrees = format.name === 'trees';
  const sizes = [
    ...(hasTrees ? [counted(sentences, 'tree')] : []),
    counted(tokens, 'token'),
    counted(tagCounts.size, 'tag'),
  ];
  const action = (title: string, id: 'treellis.trainTagger' | 'treellis.trainGrammar' | 'treellis.evaluate'): Lens => ({
    line: 0,
    title,
    command: { id, args: [uri] },
  });
  return [
    { line: 0, title: [...sizes, ...(corpusName === undefined ? [] : [`part of ${corpusName}`])].join(' · ') },
    action('Train tagger', 'treellis.trainTagger'),
    ...(hasTrees ? [action('Train grammar', 'treellis.trainGrammar')] : []),
    ...(sentences > 1 ? [action('Evaluate', 'treellis.evaluate')] : []),
  ];
}

function sentenceLenses(document: Document, cursor?: Position): Lens[] {
  const lens = (
    title: string,
    id: 'treellis.tagSentence' | 'treellis.showTrellis' | 'treellis.showTree',
    at: Position,
  ): Lens => ({
    line: at.line,
    title,
    command: { id, args: [document.uri, at] },
  });
  const current = cursor && findSentence(document, cursor);
  if (document.format.name === 'trees')
    return current?.tree ? [lens('Show tree', 'treellis.showTree', current.range.start)] : [];

  const lacking = document
    .corpus!.problems()
    .filter(({ code }) => code === 'untagged-sentence' || code === 'missing-tag');
  const firstInSentence = lacking.filter(({ blockLine }, index) => blockLine !== lacking[index - 1]?.blockLine);
  const lenses = nearest(firstInSentence, MOST_UNTAGGED_LENSES, cursor).flatMap(({ range }) => [
    lens('Tag sentence', 'treellis.tagSentence', range.start),
    lens('Show trellis', 'treellis.showTrellis', range.start),
  ]);
  return current && isFullyTagged(current)
    ? [...lenses, lens('Show trellis', 'treellis.showTrellis', current.range.start)]
    : lenses;
}

export function lenses(document: Document, settings: Settings, cursor?: Position, corpusName?: string): Lens[] {
  if (document.rightEncoding) {
    const { label, encoding } = document.rightEncoding;
    return [
      {
        line: 0,
        title: `Reopen as ${label}`,
        command: { id: 'treellis.reopenWithEncoding', args: [document.uri, encoding] },
      },
    ];
  }
  if (document.grammar) return grammarLenses(document.uri, document.grammar, settings, cursor);
  return document.corpus ? [...headerLenses(document, corpusName), ...sentenceLenses(document, cursor)] : [];
}
