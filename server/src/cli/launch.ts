#!/usr/bin/env node
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { Script } from 'node:vm';

// Compiling would be half of a short command's time, so the build saves V8's result. Another version of Node ignores that.

const BUNDLE = join(__dirname, 'commands.js');
const CACHE = join(__dirname, 'commands.cache');

const script = new Script(`(function (require, __filename, __dirname) {${readFileSync(BUNDLE, 'utf8')}\n})`, {
  filename: BUNDLE,
  cachedData: existsSync(CACHE) ? readFileSync(CACHE) : undefined,
});

/** For the build, once a command has run. */
export const saveCache = (): void => writeFileSync(CACHE, script.createCachedData());

const run = script.runInThisContext() as (load: unknown, filename: string, folder: string) => void;
run(createRequire(BUNDLE), BUNDLE, __dirname);
