import { nameOfItem } from '../../core/formats/grammar/mentions';
import { isWord } from '../../core/grammar/grammar';
import type { Language, Occurrence, Query } from '../language';
import { suggestions } from './completion';
import { hover } from './hover';
import { mentionAt, mentionsOf } from './places';
import { renamedMention, renameEdits } from './rename';
import { colours, enclosing, folds, outline } from './structure';

function occurrences({ document: { grammar }, position }: Query): Occurrence[] {
  const mention = mentionAt(grammar!, position);
  return mention
    ? mentionsOf(grammar!, mention.item).map(({ range, role }) => ({ range, isDefinition: role === 'left' }))
    : [];
}

export const GRAMMAR_LANGUAGE: Language = {
  hover,
  suggestions,
  /** Gives the start of each run of the symbol's rules. There is usually one, so the editor jumps straight to it. */
  definitions({ document, position }) {
    const item = mentionAt(document.grammar!, position)?.item;
    if (item === undefined || isWord(item)) return [];
    const name = nameOfItem(document.grammar!, item);
    return outline(document).flatMap((entry) =>
      entry.kind === 'symbol' && entry.name.normalize() === name ? entry.nameRange : [],
    );
  },
  highlights: occurrences,
  references: (query) => [{ uri: query.document.uri, occurrences: occurrences(query) }],
  renamed({ document: { grammar }, position }) {
    const { item, range } = renamedMention(grammar!, position);
    return { range, name: nameOfItem(grammar!, item) };
  },
  rename: ({ document: { uri, version, grammar }, position }, newName) => ({
    files: [{ uri, version, edits: renameEdits(grammar!, position, newName), group: `Rename to ${newName}` }],
  }),
  enclosing,
  outline,
  folds,
  colours,
};
