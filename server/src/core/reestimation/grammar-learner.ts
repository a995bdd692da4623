import { counted } from '../../protocol/numbers';
import { FailureCauses } from '../checks/failure-causes';
import { writeProbabilities } from '../checks/renumber';
import type { Words } from '../formats/corpus';
import { applyEdits } from '../formats/lines';
import { whyNoParse } from '../grammar/explain-chart';
import type { Grammar } from '../grammar/grammar';
import { RuleParser } from '../grammar/parser';
import { insideOutsideStep, rescaled } from '../grammar/reestimate';
import { bracketsToLearnFrom } from './bracketed-sentences';
import type { Learner, WrittenRules } from './learner';

export function grammarLearner({ grammar, text }: WrittenRules, given: readonly Words[]): Learner<Grammar> {
  const sentences = given.map(({ words }) => words);
  const notes: string[] = [];
  const brackets = bracketsToLearnFrom(grammar, given, (note) => notes.push(note));
  const bracketCount = brackets.reduce((sum, { length }) => sum + length, 0);
  if (bracketCount > 0) notes.unshift(`Only the trees that have the given ${counted(bracketCount, 'bracket')} count.`);
  const indexOf = new Map(grammar.rules.map((rule, index) => [rule, index]));
  const causes = new FailureCauses(grammar);
  let parser: RuleParser | undefined;
  return {
    method: 'inside-outside',
    sentences,
    start: rescaled(grammar),
    hasEnds: true,
    notes,
    step: (model) => insideOutsideStep(model, sentences, brackets),
    written: grammar,
    whyImpossible(index) {
      const sentence = { words: sentences[index], brackets: brackets[index] };
      const { chart } = (parser ??= new RuleParser(grammar)).chart(
        sentence.words,
        undefined,
        undefined,
        sentence.brackets,
      );
      return causes.explain(whyNoParse(chart), sentence).reason;
    },
    write(model) {
      const edits = writeProbabilities(grammar, ({ rules }) => {
        const now = rules.map((rule) => model.rules[indexOf.get(rule)!].probability);
        return now.every((value, at) => Math.abs(value - rules[at].probability) < 1e-12) ? undefined : now;
      });
      return { text: applyEdits(text, edits), edits };
    },
  };
}
