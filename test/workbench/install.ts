import { spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, readdirSync, renameSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { homedir } from 'node:os';
import { dirname, join } from 'node:path';
import { findOnPath, isRunning } from './programs';

/** The last release that runs on Node 20. It holds VS Code 1.100.3. */
const CODE_SERVER_VERSION = '4.100.3';
export const VSCODE_VERSION = '1.100.3';

/** From this release on, the binary is inside the package and no install script downloads it. */
const RIPGREP_PACKAGE = '@vscode/ripgrep@1.18.0';
const UNFINISHED_PREFIX = 'unfinished-';

export const cacheFolder: string =
  process.env.TREELLIS_CACHE ?? join(process.env.XDG_CACHE_HOME ?? join(homedir(), '.cache'), 'treellis');

const packageIn = (installation: string): string => join(installation, 'node_modules', 'code-server');
const vscodeIn = (installation: string): string => join(packageIn(installation), 'lib', 'vscode');

/** Left to themselves, native modules would download a binary, or else Node's headers, from outside the registry. */
function compilingLocally(): NodeJS.ProcessEnv {
  const nodeFolder = process.env.npm_config_nodedir ?? dirname(dirname(process.execPath));
  const headers = join(nodeFolder, 'include', 'node');
  if (!existsSync(join(headers, 'node.h'))) {
    throw new Error(
      `code-server needs Node's headers, and they are not in ${headers}. ` +
        'Install them (libnode-dev on Debian), or set npm_config_nodedir to the folder that holds include/node.',
    );
  }
  return { npm_config_build_from_source: 'true', npm_config_nodedir: nodeFolder };
}

function npm(folder: string, args: string[], env: NodeJS.ProcessEnv = {}): void {
  const { status, stdout, stderr, error } = spawnSync('npm', [...args, '--prefix', folder, '--no-audit', '--no-fund'], {
    cwd: folder,
    env: { ...process.env, ...env },
    encoding: 'utf8',
    maxBuffer: 2 ** 26,
  });
  if (status !== 0) throw new Error(`npm ${args.join(' ')} failed in ${folder}\n${error?.message ?? stdout + stderr}`);
}

function createProject(folder: string): void {
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, 'package.json'), '{ "private": true }\n');
}

/** Install scripts are off because they download binaries; the native modules that matter are compiled instead. */
function build(installation: string): void {
  const vscode = vscodeIn(installation);
  const compiling = compilingLocally();
  createProject(installation);
  npm(installation, ['install', '--ignore-scripts', `code-server@${CODE_SERVER_VERSION}`]);
  npm(installation, ['rebuild', 'argon2'], compiling);
  for (const folder of [vscode, join(vscode, 'extensions')]) npm(folder, ['install', '--omit=dev', '--ignore-scripts']);
  npm(vscode, ['rebuild', '@vscode/spdlog', 'native-watchdog'], compiling);
  rmSync(join(vscode, 'node_modules.asar'), { force: true });
  symlinkSync('node_modules', join(vscode, 'node_modules.asar'));
}

function installRipgrep(): string {
  const folder = join(cacheFolder, 'ripgrep');
  rmSync(folder, { recursive: true, force: true });
  createProject(folder);
  npm(folder, ['install', '--ignore-scripts', RIPGREP_PACKAGE]);
  return (createRequire(join(folder, 'package.json'))('@vscode/ripgrep') as { rgPath: string }).rgPath;
}

/** VS Code lists a workspace's files with ripgrep. Checked on every start, since the link's target can go away. */
function linkRipgrep(installation: string): void {
  const link = join(vscodeIn(installation), 'node_modules', '@vscode', 'ripgrep', 'bin', 'rg');
  if (existsSync(link)) return;
  const ripgrep = findOnPath('rg') ?? installRipgrep();
  mkdirSync(dirname(link), { recursive: true });
  rmSync(link, { force: true });
  symlinkSync(ripgrep, link);
}

function removeInterruptedInstallations(): void {
  for (const name of readdirSync(cacheFolder).filter((name) => name.startsWith(UNFINISHED_PREFIX))) {
    const owner = Number(name.slice(UNFINISHED_PREFIX.length));
    if (owner === process.pid || !isRunning(owner)) rmSync(join(cacheFolder, name), { recursive: true, force: true });
  }
}

/** Returns code-server's entry script. An installation gets its final name only once it is whole. */
export function installCodeServer(): string {
  // Native modules suit one Node ABI only.
  const installation = join(cacheFolder, `code-server-${CODE_SERVER_VERSION}-abi${process.versions.modules}`);
  mkdirSync(cacheFolder, { recursive: true });
  removeInterruptedInstallations();
  if (!existsSync(installation)) {
    console.log(`Installing code-server ${CODE_SERVER_VERSION} in ${cacheFolder}. This takes a few minutes, once.`);
    const unfinished = join(cacheFolder, UNFINISHED_PREFIX + process.pid);
    try {
      build(unfinished);
      // Another run may have finished first.
      if (!existsSync(installation)) renameSync(unfinished, installation);
    } finally {
      rmSync(unfinished, { recursive: true, force: true });
    }
  }
  linkRipgrep(installation);
  return join(packageIn(installation), 'out', 'node', 'entry.js');
}
