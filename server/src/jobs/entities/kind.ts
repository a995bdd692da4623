import { UserError } from '../../models/errors';
import type { ModelKind } from '../kind';
import { evaluatePerplexity } from '../perplexity';
import { wordSentences } from '../word-sentences';

const missing = (): never => {
  throw new UserError('not built');
};

export const ENTITIES: ModelKind = {
  verb: 'tag',
  description: 'a span finder',
  read: wordSentences,
  train: missing,
  evaluate: evaluatePerplexity,
  load: missing,
};
