import type { Settings } from '../protocol/settings';
import type { Position } from '../protocol/text';
import type { Lens } from './actions';
import { corpusLenses } from './corpus/lenses';
import type { Document } from './documents/document';
import { grammarLenses } from './grammar/lenses';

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
  if (document.grammar) return grammarLenses(document, settings, cursor);
  return document.corpus ? corpusLenses(document, cursor, corpusName) : [];
}
