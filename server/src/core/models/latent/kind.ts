import { loadLatent } from './saved';
import { evaluateModel } from '../../evaluation/evaluate';
import { cleanedTrees } from '../pcfg/train';
import { defineKind } from '../../interfaces/kind';
import { annotatedSentences } from '../../sources/annotated-sentences';
import { LatentModel } from './model';
import { ParserTraining } from './parser-training';
import { PARSER_OPTIONS } from './options';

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
