import type { TextEdit } from '../../protocol/text';
import type { WrittenGrammar } from '../formats/grammar/written-grammar';
import type { Estimate } from '../util/estimate';
import type { Steps } from '../util/steps';

/** A model file that the user wrote. */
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
  /** Explains why the sentence at this index has probability zero. */
  whyImpossible(index: number): string | undefined;
  /** The user's rules, if training started from them. */
  written?: WrittenGrammar;
  /** Notes for the user on how the sentences were read. */
  notes?: string[];
  /** Returns the model's file. If it has `edits`, it is the user's file after them. `origin` describes the training. */
  write(model: Model, origin: string): { text: string; edits?: TextEdit[] };
}
