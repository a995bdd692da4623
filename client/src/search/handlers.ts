import { fileOf, type Handlers, type Services } from '../commands/context';
import type { SEARCH } from '../manifest/commands';
import { rewrite, search } from './commands';

export function searchHandlers(services: Services): Handlers<typeof SEARCH> {
  return {
    'treellis.search': (file, pattern) => search(services, fileOf(file), pattern),
    'treellis.rewrite': (file) => rewrite(services, fileOf(file)),
  };
}
