import type { Services } from '../commands/context';
import { nameOf } from '../text/documents';
import { askForPattern } from './questions';
import { rewriteMatches } from './rewriting';

let lastPattern: string | undefined;

/** A key binding may give the pattern. A menu's second argument is the Explorer's selection. */
export async function search({ server, panel }: Services, uri: string, given: unknown): Promise<void> {
  const question = {
    title: `Search ${nameOf(uri)}`,
    prompt: 'A tree pattern such as NP < PP, or a token query such as [tag="JJ"]+ [word="owls?"] or that/WDT',
    value: panel.concordance.search?.pattern ?? lastPattern,
  };
  lastPattern = typeof given === 'string' ? given : await askForPattern(server, question);
  await panel.search({ uri, pattern: lastPattern });
}

export async function rewrite({ server, panel }: Services, uri: string): Promise<void> {
  const shown = panel.concordance.search;
  if ((await rewriteMatches(server, { uri })) && shown && panel.concordance.search === shown)
    await panel.concordance.run(shown);
}
