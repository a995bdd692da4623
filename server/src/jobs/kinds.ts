import { loadGrammar, loadTagger } from '../formats/saved/counts';
import { UserError } from '../models/errors';
import type { Verb } from '../protocol/request-parts';
import type { KindName } from '../protocol/training';
import { AUTOMATON } from './automaton/kind';
import { ENTITIES } from './entities/kind';
import { evaluateModel } from './evaluation/evaluate';
import type { ModelKind } from './kind';
import { PARSER } from './latent/kind';
import { NGRAM } from './ngram/kind';
import { TaggerModel } from './markov/tagger-model';
import { annotatedSentences, grammarModel, trainParser, trainTagger } from './training/training';

const TAGGER: ModelKind = {
  verb: 'tag',
  description: 'a tagger',
  read: (sources, _options, monitor) => annotatedSentences(sources, monitor),
  train: trainTagger,
  evaluate: evaluateModel,
  load(savedOptions, data) {
    const { counts, options } = loadTagger(savedOptions, data);
    return new TaggerModel(counts, options);
  },
};

const GRAMMAR: ModelKind = {
  ...TAGGER,
  verb: 'parse',
  description: 'a grammar',
  train: trainParser,
  load(options, data) {
    const { counts, markovisation } = loadGrammar(options, data);
    return grammarModel(counts, markovisation);
  },
};

export const KINDS: Readonly<Record<KindName, ModelKind>> = {
  tagger: TAGGER,
  grammar: GRAMMAR,
  parser: PARSER,
  lm: NGRAM,
  automaton: AUTOMATON,
  entities: ENTITIES,
};

/** What a corpus is trained as, when it is used as a model. */
export const KIND_OF_VERB: Readonly<Record<Verb, KindName>> = { tag: 'tagger', parse: 'grammar', score: 'lm' };

export function savedKind(name: string): ModelKind {
  if (!Object.hasOwn(KINDS, name))
    throw new UserError(`this Treellis does not know models of the kind “${name}”; update Treellis`);
  return KINDS[name as KindName];
}
