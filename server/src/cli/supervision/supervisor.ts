import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { fstatSync, writeFileSync } from 'node:fs';
import { Socket } from 'node:net';
import { text } from 'node:stream/consumers';
import { isatty, WriteStream } from 'node:tty';
import { FileError } from '../../core/util/file-errors';
import { pastHeapLimit } from '../../core/util/heap-limit';
import { ENDING_SIGNALS } from '../../hosts/node/held-signals';
import { reportTo, type Messages } from '../terminal';

// When the heap is full, V8 prints its stack and aborts, which only another process can catch. So a command on large
// inputs runs in a child process. The child's standard error carries only V8's output. The child writes its messages to
// `MESSAGES_FD`, which is the user's standard error.

const MESSAGES_FD = 3;
const OUT_OF_MEMORY = /heap out of memory|Fatal JavaScript (?:invalid size|out of memory)/i;

/**
 * Runs this command in a child process, and exits as the child does. If the child runs out of memory, it throws an
 * error about `input`.
 */
export async function supervise(input: string): Promise<never> {
  const child = spawn(process.execPath, [...process.execArgv, ...process.argv.slice(1)], {
    stdio: [0, 1, 'pipe', 2],
    env: { ...process.env, TREELLIS_SUPERVISOR: String(process.pid) },
  });
  // A terminal sends Ctrl-C to the child too. A second signal would interrupt the child while it saves its model.
  const isOnTerminal = [0, 1, 2].some(isatty);
  const passOn = (signal: NodeJS.Signals): void => void ((signal === 'SIGINT' && isOnTerminal) || child.kill(signal));
  for (const signal of ENDING_SIGNALS) process.on(signal, passOn);
  const [dump] = await Promise.all([text(child.stderr!), once(child, 'exit')]);
  for (const signal of ENDING_SIGNALS) process.off(signal, passOn);

  if (OUT_OF_MEMORY.test(dump)) throw new FileError(input, pastHeapLimit());
  if (dump) process.stderr.write(dump);
  if (child.signalCode) process.kill(process.pid, child.signalCode);
  return process.exit(child.exitCode ?? 1);
}

function usersStandardError(): Messages {
  if (isatty(MESSAGES_FD)) return new WriteStream(MESSAGES_FD);
  const stats = fstatSync(MESSAGES_FD);
  if (stats.isFIFO() || stats.isSocket()) return new Socket({ fd: MESSAGES_FD, readable: false });
  return { write: (message) => writeFileSync(MESSAGES_FD, message) };
}

/** Sets up the child process. `kill -9` reaches only the supervisor, so the child ends when it finds that gone. */
export function workUnder(supervisor: number): void {
  reportTo(usersStandardError(), () => {
    if (process.ppid !== supervisor) process.kill(process.pid, 'SIGKILL');
  });
}
