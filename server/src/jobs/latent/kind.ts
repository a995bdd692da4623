import { loadLatent } from '../../formats/saved/latent';
import { UserError } from '../../models/errors';
import { evaluateModel } from '../evaluation/evaluate';
import { cleanedTrees } from '../grammar/train';
import type { ModelKind } from '../kind';
import { annotatedSentences } from '../sources/annotated-sentences';
import { ESTIMATOR_OPTIONS } from '../training/options';
import { LatentModel } from './model';
import { ParserTraining } from './train';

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
