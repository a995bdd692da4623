import type { WrittenGrammar } from '../../formats/grammar/written-grammar';
import type { Estimate } from '../../models/estimate';
import type { Steps } from '../../models/steps';
import type { TextEdit } from '../../protocol/text';

/** The user's own file. */
export interface WrittenRules {
  grammar: WrittenGrammar;
  text: string;
}

/** One kind of model, fitted to some sentences by expectation-maximisation. */
export interface Learner<Model> {
  /** The algorithm's name. */
  method: string;
  sentences: string[][];
  start: Model;
  /** Whether the end of a sentence has a probability of its own. */
  hasEnds: boolean;
  step(model: Model): Steps<Estimate<Model>>;
  /** Of the sentence at this index. */
  whyImpossible(index: number): string | undefined;
  /** The user's own rules, where it started from them. */
  written?: WrittenGrammar;
  /** What the user should know of how the sentences were taken. */
  notes?: string[];
  /** The model's file. With `edits`, it is the user's own after them. `origin` says how the model came about. */
  write(model: Model, origin: string): { text: string; edits?: TextEdit[] };
}
