import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { sentencesOf } from '../../server/src/core/sources/source';
import { CLI, file, ROOT } from '../support/scratch';
import { readSource } from '../support/sources';

const PEAK_KILOBYTES = /VmHWM:\s*(\d+)/;

export function cpuSeconds(work) {
  const before = process.cpuUsage();
  const result = work();
  const { user, system } = process.cpuUsage(before);
  return { result, seconds: (user + system) / 1e6 };
}

export function wallSeconds(work) {
  const before = performance.now();
  work();
  return (performance.now() - before) / 1000;
}

/** A whole run of the command line, with all its threads. */
export function measuredCommand(args) {
  // Not maxRSS, which starts at the size of the process that spawned this one.
  const teller = file(
    'usage.js',
    `if (require('node:worker_threads').isMainThread) process.on('exit', () => {
      const status = require('node:fs').readFileSync('/proc/self/status', 'utf8');
      console.error(JSON.stringify({ ...process.resourceUsage(), peak: Number(${PEAK_KILOBYTES}.exec(status)[1]) }));
    });`,
  );
  const started = performance.now();
  const { status, stdout, stderr } = spawnSync(process.execPath, ['-r', teller, CLI, ...args], {
    encoding: 'utf8',
    maxBuffer: 2 ** 30,
  });
  if (status !== 0) throw new Error(stderr);
  // A command on large inputs is two processes, and the second only waits.
  const usages = stderr.match(/^\{"userCPUTime".*/gm).map((line) => JSON.parse(line));
  const total = (field) => usages.reduce((sum, usage) => sum + usage[field], 0);
  return {
    stdout,
    wallSeconds: (performance.now() - started) / 1000,
    cpuSeconds: (total('userCPUTime') + total('systemCPUTime')) / 1e6,
    megabytes: total('peak') / 1024,
  };
}

/** The most that the process, workers included, has had resident. Linux only. */
export const peakMegabytes = (pid) =>
  Number(PEAK_KILOBYTES.exec(readFileSync(`/proc/${pid}/status`, 'utf8'))[1]) / 1024;

export const percentile = (values, share) => values.toSorted((a, b) => a - b)[Math.ceil(share * values.length) - 1];

export const medianSeconds = (runs, work) =>
  percentile(
    Array.from({ length: runs }, () => wallSeconds(work)),
    0.5,
  );

export const sentencesIn = (path) => [...sentencesOf(readSource(path))];

const peerResults = new Map();

export function nltk(...args) {
  if (!peerResults.has(args.join())) {
    const python = process.env.TREELLIS_PYTHON ?? '/usr/bin/python3';
    const done = spawnSync(python, [join(ROOT, 'test/bench/nltk_peer.py'), ...args], { encoding: 'utf8' });
    if (done.status !== 0)
      throw new Error(`NLTK did not run. Install python3-nltk, or set TREELLIS_PYTHON.\n${done.stderr}`);
    peerResults.set(args.join(), JSON.parse(done.stdout));
  }
  return peerResults.get(args.join());
}

const shown = (value) => Number(value.toPrecision(3)).toLocaleString('en', { maximumFractionDigits: 4 });

/** One line of the table. A missed target fails the run. */
export function report(
  work,
  value,
  unit,
  { atLeast = -Infinity, atMost = Infinity, peer = undefined, digits = undefined } = {},
) {
  const isMet = value >= atLeast && value <= atMost;
  if (!isMet) process.exitCode = 1;
  const target = atLeast > -Infinity ? `≥ ${shown(atLeast)}` : atMost < Infinity ? `≤ ${shown(atMost)}` : '';
  const figure = `${digits === undefined ? shown(value) : value.toFixed(digits)} ${unit}`;
  const columns = [
    work.padEnd(58),
    figure.padEnd(22),
    (peer === undefined ? '' : `NLTK ${shown(peer)}`).padEnd(14),
    target,
  ];
  console.log(`${columns.join('')}${isMet ? '' : '  MISSED'}`.trimEnd());
}
