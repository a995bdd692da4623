/** The registry of the kinds of model. Nothing else lists them. */
import type { Verb } from '../../protocol/request-parts';
import type { ModelKind } from '../interfaces/kind';
import { givenValue } from '../interfaces/option-schema';
import { UserError } from '../util/errors';
import { joined } from '../util/joined';
import { AUTOMATON } from './automaton/kind';
import { CRF_KINDS } from './crf/kind';
import { ENTITIES } from './entities/kind';
import { TAGGER } from './hmm/kind';
import { PARSER } from './latent/kind';
import { NGRAM } from './ngram/kind';
import { GRAMMAR } from './pcfg/kind';

export const KINDS: readonly ModelKind[] = [TAGGER, GRAMMAR, PARSER, NGRAM, AUTOMATON, ENTITIES, ...CRF_KINDS];

export const findKind = (id: string | undefined): ModelKind | undefined => KINDS.find((kind) => kind.id === id);

export const familiesOf = (kinds: readonly ModelKind[]): string[] => [...new Set(kinds.map(({ family }) => family))];

/** The kind of model to train when a corpus is used as a model. */
export const defaultKind = (verb: Verb): ModelKind => KINDS.find((kind) => kind.isDefault && kind.verb === verb)!;

/** Whether a kind learns from any text, and needs no annotation. */
export const takesText = ({ needs }: ModelKind): boolean => needs.every((layer) => layer === 'words');

export function savedKind(id: string): ModelKind {
  const kind = findKind(id);
  if (!kind) throw new UserError(`this Treellis does not know models of the kind “${id}”; update Treellis`);
  return kind;
}

/** Returns the kind that has this id or, if a `method` is named, that member of its family. */
export function kindNamed(id: string, method?: string): ModelKind {
  const kind = findKind(id);
  if (!kind) throw new UserError(`there is no kind of model “${id}”; the kinds are ${familiesOf(KINDS).join(', ')}`);
  if (method === undefined) return kind;
  const members = KINDS.filter(({ family }) => family === kind.family);
  const member = members.find((each) => each.method === method);
  if (member) return member;
  const methods = members.map((each) => each.method).join(', ');
  throw new UserError(`${kind.description} has no method “${method}”; it has ${methods}`);
}

/** Throws if an option of another kind is given, unless `kind` declares that it ignores that option. */
export function refuseForeignOptions(kind: ModelKind, options: object): void {
  for (const name of new Set(KINDS.flatMap((each) => Object.keys(each.options)))) {
    if (name in kind.options || kind.ignores?.includes(name) || (givenValue(options, name) ?? false) === false)
      continue;
    const owners = KINDS.filter((each) => name in each.options).map(({ description }) => description);
    throw new UserError(
      kind.refusals?.[name] ?? `${kind.description} has no option “${name}”; it is for ${joined(owners, 'or')}`,
    );
  }
}

/** The files that some options name, such as a file of word classes. */
export function filesNamedBy(options: object): string[] {
  const names = KINDS.flatMap((kind) => Object.keys(kind.options).filter((name) => kind.options[name].type === 'file'));
  return [...new Set(names)].map((name) => givenValue(options, name)).filter((value) => typeof value === 'string');
}
