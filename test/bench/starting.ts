import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { CLI, ROOT } from '../support/scratch';
import { medianSeconds, report } from './measure';

export function starting() {
  // Node spends longer on reading extra certificates, which no command needs, than on starting.
  const env = { ...process.env, NODE_EXTRA_CA_CERTS: undefined };
  const milliseconds = (...args) =>
    1000 * medianSeconds(31, () => execFileSync(process.execPath, args, { env, stdio: 'pipe' }));
  report('Node, doing nothing', milliseconds('-e', '0'), 'ms');
  report('treellis --version', milliseconds(CLI, '--version'), 'ms', { atMost: 100 });
  report(
    'treellis check, on a small grammar',
    milliseconds(CLI, 'check', join(ROOT, 'examples/ambiguous.pcfg')),
    'ms',
    { atMost: 100 },
  );
}
