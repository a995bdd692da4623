import { runCase } from './run-case';
import { TARGETS } from './targets';

const CASES = 200;

describe('mutated input works or is refused:', () => {
  for (const name of Object.keys(TARGETS)) {
    it(name, () => {
      for (let seed = 1; seed <= CASES; seed++) {
        const fault = runCase(name, seed);
        if (fault) throw new Error(`Seed ${seed}: ${fault.error.stack}\n${JSON.stringify(fault.input).slice(0, 1000)}`);
      }
    });
  }
});
