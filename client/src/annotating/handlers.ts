import { asPosition, editorOf, type Handlers, placeOf, type Services } from '../commands/context';
import type { ANNOTATING } from '../manifest/commands';
import { annotateSelection, annotateSentence, tagUntagged } from './commands';
import { acceptAll, acceptTags, findLeastSure, goToDoubt, goToUnreviewed } from './reviewing';

export function annotatingHandlers(services: Services): Handlers<typeof ANNOTATING> {
  return {
    'treellis.tagSelection': () => annotateSelection(services, 'tag'),
    'treellis.parseSelection': () => annotateSelection(services, 'parse'),
    'treellis.tagSentence': (file, at) => annotateSentence(services, 'tag', placeOf(file, at)),
    'treellis.parseInPlace': (file, at) => annotateSentence(services, 'parse', placeOf(file, at)),
    'treellis.tagUntagged': async (file) => tagUntagged(services, await editorOf(file)),
    'treellis.nextDoubt': async (file) => goToDoubt(services, await editorOf(file), { backwards: false }),
    'treellis.previousDoubt': async (file) => goToDoubt(services, await editorOf(file), { backwards: true }),
    'treellis.nextUnreviewed': async (file) => goToUnreviewed(services, await editorOf(file), { backwards: false }),
    'treellis.previousUnreviewed': async (file) => goToUnreviewed(services, await editorOf(file), { backwards: true }),
    'treellis.acceptTags': async (file, at) => acceptTags(services, await editorOf(file), asPosition(at)),
    'treellis.acceptAll': async (file) => acceptAll(services, await editorOf(file)),
    'treellis.findLeastSure': async (file) => findLeastSure(services, await editorOf(file)),
  };
}
