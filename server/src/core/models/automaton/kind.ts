import { defineKind } from '../../interfaces/kind';
import { wordSentences } from '../../sources/word-sentences';
import { evaluateAutomaton } from './evaluate';
import { AutomatonModel, withoutMarkers } from './model';
import { AUTOMATON_SCHEMA } from './options';
import { loadAutomaton } from './saved';
import { trainAutomaton } from './train';

export const AUTOMATON = defineKind({
  id: 'automaton',
  method: 'mdi',
  title: 'Automaton',
  purpose: 'states and arcs, learned by merging',
  verb: 'score',
  needs: ['words'],
  assigns: [],
  ...AUTOMATON_SCHEMA,
  ignores: ['keepFunctionTags', 'keepTraces'],
  refusals: Object.fromEntries(
    ['order', 'vertical', 'horizontal'].map((name) => [
      name,
      `an automaton has no --${name}; --alpha decides its size`,
    ]),
  ),
  texts: [
    { extension: 'pcfg', title: 'Grammar' },
    { extension: 'dot', title: 'Graphviz DOT', isWriteOnly: true },
    { extension: 'fst', title: 'OpenFst text', isWriteOnly: true },
  ],
  *read(...reading) {
    for (const example of wordSentences(...reading)) {
      const words = withoutMarkers(example.words);
      if (words.length > 0) yield words.length === example.words.length ? example : { words, tags: [] };
    }
  },
  train: trainAutomaton,
  evaluate: (model, gold, _options, monitor) => evaluateAutomaton(model.learned, gold, monitor),
  load(options, data) {
    const { learned, alpha } = loadAutomaton(options, data);
    return new AutomatonModel(learned, alpha);
  },
});
