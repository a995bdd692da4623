import { createContext, Script } from 'node:vm';
import { diceOf } from './mutations';
import { TARGETS } from './targets';

/** Inputs are tiny, so only an endless loop comes near this. */
const TIMEOUT_MS = 20_000;

const [context, call] = [createContext(), new Script('work()')];

/** The fault that a seed finds, if any. */
export function runCase(name: string, seed: number): { error: Error; input: unknown } | undefined {
  const dice = diceOf(seed);
  const input = TARGETS[name].make(dice);
  context.work = () => TARGETS[name].check(input, dice);
  try {
    call.runInContext(context, { timeout: TIMEOUT_MS, displayErrors: false });
  } catch (error) {
    return { error, input };
  }
}
