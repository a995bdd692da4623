import { fileOf, type Handlers, type Services } from '../commands/context';
import type { OPENING } from '../manifest/commands';
import { openDocument } from '../text/documents';
import { showDocument } from '../text/editors';
import { reopenWithEncoding } from './encoding';

export function openingHandlers({ recogniser }: Services): Handlers<typeof OPENING> {
  return {
    'treellis.openAs': async (file) => {
      const document = await openDocument(fileOf(file));
      await showDocument(document);
      await recogniser.openAsOurs(document);
    },
    'treellis.reopenWithEncoding': async (file, encoding) => {
      if (typeof encoding !== 'string') throw new Error('Name the encoding to reopen the file in.');
      await reopenWithEncoding(fileOf(file), encoding);
    },
  };
}
