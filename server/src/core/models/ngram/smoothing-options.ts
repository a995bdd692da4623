import { UserError } from '../../util/errors';
import { DEFAULT_LAMBDA, type SmoothingOptions } from '../../estimation/smoothing/methods';
import { SMOOTHINGS, type Smoothing, type TrainingChoices } from '../../../protocol/training';

/** Adds to a smoothing the one parameter that it takes, if any. The default λ is explicit, so that it is saved. */
export function withParameter(
  smoothing: Smoothing,
  { lambda = DEFAULT_LAMBDA, discount }: TrainingChoices,
): SmoothingOptions {
  if (smoothing === 'add-lambda') {
    if (!(lambda >= 0 && lambda <= 1000)) throw new UserError(`λ is from 0 to 1000, not ${lambda}`);
    return { smoothing, lambda };
  }
  if (smoothing !== 'absolute' || discount === undefined) return { smoothing };
  if (!(discount >= 0 && discount <= 1)) throw new UserError(`a discount is from 0 to 1, not ${discount}`);
  return { smoothing, discount };
}

/** Validates the chosen smoothing and its parameter. `model` names the model in messages, as in “a tagger”. */
export function smoothingOptionsOf(chosen: TrainingChoices, usual: Smoothing, model: string): SmoothingOptions {
  const smoothing = SMOOTHINGS.find((name) => name === (chosen.smoothing ?? usual));
  if (!smoothing)
    throw new UserError(`${model} has no smoothing “${chosen.smoothing ?? usual}”; it has ${SMOOTHINGS.join(', ')}`);
  for (const [parameter, owner] of [
    ['lambda', 'add-lambda'],
    ['discount', 'absolute'],
  ] as const) {
    if (chosen[parameter] !== undefined && smoothing !== owner)
      throw new UserError(`${model} takes --${parameter} only with --smoothing ${owner}`);
  }
  const foreign = (['alpha', 'epsilon', 'classes'] as const).find((name) => chosen[name] !== undefined);
  if (foreign) throw new UserError(`--${foreign} is for an automaton, not for ${model}`);
  return withParameter(smoothing, chosen);
}
