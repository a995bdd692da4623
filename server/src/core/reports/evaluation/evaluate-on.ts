import { evaluateModel } from '../../evaluation/evaluate';
import { evaluatePerplexity } from '../../evaluation/perplexity';
import type { Evaluation } from '../../interfaces/evaluation';
import type { Model, RunOptions } from '../../interfaces/model';
import type { TrainingOptions } from '../../interfaces/training-options';
import { verbFor } from '../../models/abilities';
import { findKind } from '../../models/kinds';
import { annotatedSentences } from '../../sources/annotated-sentences';
import type { TextSource } from '../../sources/source';
import { wordSentences } from '../../sources/word-sentences';
import type { Monitor } from '../../util/monitor';

/**
 * Evaluates a model by the method of its kind. A model without a kind, such as an `.hmm` file or a grammar, gets a
 * perplexity on plain text.
 */
export function evaluateOn(
  model: Model,
  gold: readonly TextSource[],
  options: TrainingOptions & RunOptions,
  monitor: Monitor,
): Evaluation {
  const isPlain = gold.every(({ format }) => format.name === 'text');
  const kind = findKind(model.kind);
  if (kind && (!isPlain || model.verb === 'score')) {
    verbFor(gold, model.verb);
    return kind.evaluate(model, [...kind.read(gold, options, monitor, model.tokenizer)], options, monitor);
  }
  if (!kind && (isPlain || model.verb === 'score'))
    return evaluatePerplexity(model, [...wordSentences(gold, options, monitor, model.tokenizer)], options, monitor);
  verbFor(gold, model.verb);
  return evaluateModel(model, [...annotatedSentences(gold, monitor)], options, monitor);
}
