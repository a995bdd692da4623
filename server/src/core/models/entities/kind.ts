import { loadSpanCounts } from './saved';
import { countSpans } from './counts';
import { UserError } from '../../util/errors';
import type { ModelKind } from '../../interfaces/kind';
import { ESTIMATOR_OPTIONS } from '../../interfaces/training-options';
import { scoreSpans } from '../../evaluation/score-spans';
import { SpanModel } from './span-model';
import { spanSentences } from './span-sentences';

export const ENTITIES: ModelKind = {
  verb: 'tag',
  description: 'a span finder',
  read: spanSentences,

  train(examples, options, monitor) {
    const refused = ESTIMATOR_OPTIONS.find((name) => options[name] !== undefined);
    if (refused) throw new UserError(`a span finder has no option “${refused}”`);
    const counts = countSpans(examples);
    if (counts.steps.length === 0) throw new UserError('it has no tagged sentence to train on');
    if (counts.labels.length === 0) throw new UserError('it has no span to learn from: every word is tagged O');
    return new SpanModel(counts, () => monitor.report({ message: 'Estimating' }));
  },

  evaluate(model, gold, options, monitor) {
    const predictions = gold.map(({ words }, index) => {
      monitor.report({ message: 'Scoring', fraction: index / gold.length });
      return { tags: model.decode!({ words }, options).tags };
    });
    return scoreSpans(gold, predictions);
  },

  load: (options, data) => new SpanModel(loadSpanCounts(options, data)),
};
