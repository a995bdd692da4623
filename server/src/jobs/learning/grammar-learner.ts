import { writeProbabilities } from '../../checks/renumber';
import { applyEdits } from '../../formats/lines';
import { whyNoParse } from '../../models/pcfg/explain-chart';
import type { Grammar } from '../../models/pcfg/grammar';
import { RuleParser } from '../../models/pcfg/parser';
import { insideOutsideStep, withWeights } from '../../models/pcfg/reestimate';
import type { Learner, WrittenRules } from './learner';

export function grammarLearner({ grammar, text }: WrittenRules, sentences: string[][]): Learner<Grammar> {
  const indexOf = new Map(grammar.rules.map((rule, index) => [rule, index]));
  return {
    method: 'inside-outside',
    sentences,
    start: withWeights(
      grammar,
      grammar.rules.map(({ probability }) => Math.max(0, probability)),
    ),
    hasEnds: true,
    step: (model) => insideOutsideStep(model, sentences),
    whyImpossible: (words) => whyNoParse(new RuleParser(grammar).chart(words).chart),
    write(model) {
      const edits = writeProbabilities(grammar, ({ rules }) => {
        const now = rules.map((rule) => model.rules[indexOf.get(rule)!].probability);
        return now.every((value, at) => Math.abs(value - rules[at].probability) < 1e-12) ? undefined : now;
      });
      return { text: applyEdits(text, edits), edits };
    },
  };
}
