import { parseArgs } from 'node:util';
import { runCase } from './run-case';
import { TARGETS } from './targets';

const MAX_INPUT_SHOWN_LENGTH = 1000;

const { values } = parseArgs({
  options: {
    seconds: { type: 'string', default: '240' },
    seed: { type: 'string', default: '1' },
    only: { type: 'string', default: '' },
  },
});
const names = Object.keys(TARGETS).filter((name) => name.includes(values.only));

for (const name of names) {
  const deadline = Date.now() + (1000 * Number(values.seconds)) / names.length;
  const faults = new Set();
  let seed = Number(values.seed);
  do {
    const { error, input } = runCase(name, seed) ?? {};
    if (!error) continue;
    const frames = error.stack.split('\n').filter((line) => /^\s+at /.test(line));
    const fault = [error.message.split('\n')[0], ...frames.slice(0, 2)].join('\n');
    if (faults.size === faults.add(fault.replace(/\d+|“.*”/g, '')).size) continue;
    console.log(`\n${name}, --seed ${seed}: ${fault}\n${JSON.stringify(input).slice(0, MAX_INPUT_SHOWN_LENGTH)}`);
    process.exitCode = 1;
  } while ((seed++, Date.now() < deadline));
  console.log(`${name}: ${seed - Number(values.seed)} cases, ${faults.size} faults`);
}
