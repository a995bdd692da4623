import { loadGrammar } from '../hmm/saved';
import { evaluateModel } from '../../evaluation/evaluate';
import type { ModelKind } from '../../interfaces/kind';
import { annotatedSentences } from '../../sources/annotated-sentences';
import { countRules, grammarModel, markovisationOf } from './train';

/** A Markovised grammar that is counted directly from a treebank. */
export const GRAMMAR: ModelKind = {
  verb: 'parse',
  description: 'a grammar',
  read: (sources, _options, monitor) => annotatedSentences(sources, monitor),
  train(examples, options) {
    const markovisation = markovisationOf(options);
    return grammarModel(countRules(examples, options, markovisation), markovisation);
  },
  evaluate: evaluateModel,
  load(options, data) {
    const { counts, markovisation } = loadGrammar(options, data);
    return grammarModel(counts, markovisation);
  },
};
