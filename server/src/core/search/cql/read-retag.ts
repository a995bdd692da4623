import { readNewLabel } from '../new-label';
import { Scanner } from '../scanner';
import { readOperations, unknownName } from '../tregex/operations';
import { TARGET } from './cql';
import type { TokenQuery } from './token-matcher';

export interface Retagging {
  /** The name of the tokens to retag. Without a name, every token of the match is retagged. */
  name?: string;
  newTag: (tag: string) => string;
}

/** Parses `retag NN` or `retag name NN`. `relabel` is a synonym. A mistake throws a `PatternError`. */
export function readRetaggings(text: string, { names }: TokenQuery): Retagging[] {
  const scanner = new Scanner(text, 'edit');
  return readOperations(scanner, () => {
    if (!scanner.take(/(?:retag|relabel)(?!\S)/))
      scanner.fail('A token query takes only “retag TAG” or “retag NAME TAG”.');
    const named = scanner.take(/[\p{L}\p{N}_]+(?=[ \t]+(?:[^\s;\]]|;\s*$))/u);
    if (named && !names.has(named[0])) unknownName(scanner, named[0], named.index, `${named[0]}:[tag="NN"]`);
    const start = scanner.next();
    if (!named && [...names].includes(text.slice(start).trim()))
      scanner.fail('The new tag should follow this name.', start);
    const newLabel = readNewLabel(scanner, (_sign, _name, at) => scanner.fail('A new tag cannot refer to a name.', at));
    return { name: named?.[0] ?? (names.has(TARGET) ? TARGET : undefined), newTag: (tag) => newLabel(tag, () => '') };
  });
}
