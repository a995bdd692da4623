import { UserError } from '../util/errors';
import type { Model } from './model';

const LACKS = {
  decode: 'This model only scores sentences.',
  score: 'This model gives a sentence no probability of its own. To score text, use a language model.',
  explain: 'This model cannot explain its results.',
  draw: 'Only a chain, a hidden Markov model, a learned automaton or a right-linear grammar can be drawn.',
};

/** Throws a message for the user unless the model has this optional method. */
export function requireCapability<Name extends keyof typeof LACKS>(
  model: Model,
  name: Name,
): asserts model is Model & Required<Pick<Model, Name>> {
  if (!model[name]) throw new UserError(LACKS[name]);
}
