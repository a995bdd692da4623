import { loadLatent } from './saved';
import { UserError } from '../../util/errors';
import { evaluateModel } from '../../evaluation/evaluate';
import { cleanedTrees } from '../pcfg/train';
import type { ModelKind } from '../../interfaces/kind';
import { annotatedSentences } from '../../sources/annotated-sentences';
import { ESTIMATOR_OPTIONS } from '../../interfaces/training-options';
import { LatentModel } from './model';
import { ParserTraining } from './parser-training';

export const PARSER: ModelKind = {
  verb: 'parse',
  description: 'a parser',
  read: (sources, _options, monitor) => annotatedSentences(sources, monitor),

  train(examples, options, monitor) {
    const refused = ESTIMATOR_OPTIONS.find((name) => options[name] !== undefined);
    if (refused) throw new UserError(`a parser has no option “${refused}”`);
    if (options.keepTraces) throw new UserError('a parser cannot keep traces; a grammar can');
    return new ParserTraining([...cleanedTrees(examples, options)], options, monitor).run();
  },

  evaluate: evaluateModel,
  load: (options, data) => new LatentModel(loadLatent(options, data)),
};
