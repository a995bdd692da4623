import { scoreSpans } from '../../evaluation/score-spans';
import { defineKind } from '../../interfaces/kind';
import { UserError } from '../../util/errors';
import { countSpans } from './counts';
import { loadSpanCounts } from './saved';
import { SpanModel } from './span-model';
import { spanSentences } from './span-sentences';

export const ENTITIES = defineKind({
  id: 'entities',
  method: 'hmm',
  title: 'Span finder',
  description: 'a span finder',
  purpose: 'finds names and other spans, from IOB tags',
  verb: 'tag',
  needs: ['spans'],
  assigns: ['tags', 'spans'],
  options: {},
  ignores: ['keepFunctionTags', 'keepTraces'],
  texts: [],
  read: spanSentences,

  train(examples, _options, monitor) {
    const counts = countSpans(examples);
    if (counts.steps.length === 0) throw new UserError('it has no tagged sentence to train on');
    if (counts.labels.length === 0) throw new UserError('it has no span to learn from: every word is tagged O');
    return new SpanModel(counts, () => monitor.report({ message: 'Estimating' }));
  },

  evaluate(model, gold, _options, monitor) {
    const predictions = gold.map(({ words }, index) => {
      monitor.report({ message: 'Scoring', fraction: index / gold.length });
      return { tags: model.decode({ words }).tags };
    });
    return scoreSpans(gold, predictions);
  },

  load: (options, data) => new SpanModel(loadSpanCounts(options, data)),
});
