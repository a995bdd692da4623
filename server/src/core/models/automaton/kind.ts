import { loadAutomaton } from './saved';
import type { ModelKind } from '../../interfaces/kind';
import { wordSentences } from '../../sources/word-sentences';
import { evaluateAutomaton } from './evaluate';
import { AutomatonModel, withoutMarkers } from './model';
import { trainAutomaton } from './train';

export const AUTOMATON: ModelKind = {
  verb: 'score',
  description: 'an automaton',
  *read(...reading) {
    for (const example of wordSentences(...reading)) {
      const words = withoutMarkers(example.words);
      if (words.length > 0) yield words.length === example.words.length ? example : { words, tags: [] };
    }
  },
  train: trainAutomaton,
  evaluate: (model, gold, _options, monitor) => evaluateAutomaton((model as AutomatonModel).learned, gold, monitor),
  load(options, data) {
    const { learned, alpha } = loadAutomaton(options, data);
    return new AutomatonModel(learned, alpha);
  },
};
