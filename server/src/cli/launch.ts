#!/usr/bin/env node
import { readFileSync, statSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { Script } from 'node:vm';

// Compiling would take half of a short command's time, so the build saves V8's compiled code.

const BUNDLE = join(__dirname, 'commands.js');
const CACHE = join(__dirname, 'commands.cache');

/**
 * The first line of the cache names the Node that wrote it. V8's own test is too weak: Node 20.19 accepts the code of
 * 20.20, and then runs it wrongly. The size of the program tells apart two builds of one version.
 */
function runtimeHeader(): Buffer {
  const { versions, platform, arch, execPath } = process;
  return Buffer.from(`${JSON.stringify([versions, platform, arch, statSync(execPath).size])}\n`);
}

/** Returns the cached compiled code, if the same build of Node wrote it. */
function readCache(): Buffer | undefined {
  try {
    const [header, cache] = [runtimeHeader(), readFileSync(CACHE)];
    return header.equals(cache.subarray(0, header.length)) ? cache.subarray(header.length) : undefined;
  } catch {
    // The cache only saves time, so a command does without one that it cannot read.
    return undefined;
  }
}

const script = new Script(`(function (require, __filename, __dirname) {${readFileSync(BUNDLE, 'utf8')}\n})`, {
  filename: BUNDLE,
  cachedData: readCache(),
});

/** Writes the cache. The build calls this after it has run a command. */
export const saveCache = (): void => writeFileSync(CACHE, Buffer.concat([runtimeHeader(), script.createCachedData()]));

const run = script.runInThisContext() as (load: unknown, filename: string, folder: string) => void;
run(createRequire(BUNDLE), BUNDLE, __dirname);
