import { UserError } from '../util/errors';
import type { Verb } from '../../protocol/request-parts';
import type { KindName } from '../../protocol/training';
import { AUTOMATON } from './automaton/kind';
import { ENTITIES } from './entities/kind';
import { GRAMMAR } from './pcfg/kind';
import type { ModelKind } from '../interfaces/kind';
import { PARSER } from './latent/kind';
import { TAGGER } from './hmm/kind';
import { NGRAM } from './ngram/kind';

export const KINDS: Readonly<Record<KindName, ModelKind>> = {
  tagger: TAGGER,
  grammar: GRAMMAR,
  parser: PARSER,
  lm: NGRAM,
  automaton: AUTOMATON,
  entities: ENTITIES,
};

/** The kind of model to train for each verb, when a corpus is used as a model. */
export const KIND_OF_VERB: Readonly<Record<Verb, KindName>> = { tag: 'tagger', parse: 'grammar', score: 'lm' };

export function savedKind(name: string): ModelKind {
  if (!Object.hasOwn(KINDS, name))
    throw new UserError(`this Treellis does not know models of the kind “${name}”; update Treellis`);
  return KINDS[name as KindName];
}
