import type { Settings } from '../protocol/settings';
import type { Position } from '../protocol/text';
import type { LensCommand } from './actions';
import { corpusLenses } from './corpus/lenses';
import type { Document } from './document';
import { grammarLenses } from './grammar/lenses';

/** Without a command, it only informs. */
export interface Lens {
  line: number;
  title: string;
  command?: LensCommand;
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
  if (document.grammar) return grammarLenses(document, settings, cursor);
  return document.corpus ? corpusLenses(document, cursor, corpusName) : [];
}
