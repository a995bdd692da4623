import { evaluateModel } from '../../evaluation/evaluate';
import { defineKind } from '../../interfaces/kind';
import { annotatedSentences } from '../../sources/annotated-sentences';
import { cleanedTrees } from '../pcfg/train';
import { LatentModel } from './model';
import { PARSER_OPTIONS } from './options';
import { ParserTraining } from './parser-training';
import { loadLatent } from './saved';

export const PARSER = defineKind({
  id: 'parser',
  method: 'latent',
  title: 'Parser',
  description: 'a parser',
  purpose: 'a latent grammar, which parses far better and takes minutes to train',
  verb: 'parse',
  isSlow: true,
  needs: ['tree'],
  assigns: ['tags', 'tree'],
  options: PARSER_OPTIONS,
  refusals: { keepTraces: 'a parser cannot keep traces; a grammar can' },
  texts: [],
  read: (sources, _options, monitor) => annotatedSentences(sources, monitor),
  train: (sentences, options, monitor) =>
    new ParserTraining([...cleanedTrees(sentences, options)], options, monitor).run(),
  evaluate: evaluateModel,
  load: (options, data) => new LatentModel(loadLatent(options, data)),
});
