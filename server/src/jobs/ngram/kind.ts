import { UserError } from '../../models/errors';
import type { ModelKind } from '../kind';
import { evaluatePerplexity } from '../perplexity';
import { wordSentences } from '../word-sentences';

const missing = (): never => {
  throw new UserError('not built');
};

export const NGRAM: ModelKind = {
  verb: 'score',
  description: 'an n-gram model',
  read: wordSentences,
  train: missing,
  evaluate: evaluatePerplexity,
  load: missing,
};
