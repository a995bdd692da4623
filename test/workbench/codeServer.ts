import { type ChildProcess, execFileSync, spawn } from 'node:child_process';
import { mkdirSync, readdirSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { installCodeServer } from './install';
import { onExit, scratchFolder } from './scratch';

const START_TIMEOUT_MS = 120_000;

export type EditorSettings = Record<string, unknown>;

const BASE_SETTINGS: EditorSettings = {
  'workbench.startupEditor': 'none',
  'workbench.tips.enabled': false,
  'extensions.ignoreRecommendations': true,
  'telemetry.telemetryLevel': 'off',
  // As on the desktop. In a browser the default is to save after a second.
  'files.autoSave': 'off',
};

interface CodeServerOptions {
  vsix?: string | string[];
  /** Without one, any local user can reach the editor: for tests only. */
  password?: string;
  settings?: EditorSettings;
  /** Opens every folder in Restricted Mode. */
  isRestricted?: boolean;
  /** Makes the servers of this machine reachable under `/proxy/PORT`. */
  hasProxy?: boolean;
}

export interface CodeServer {
  url: URL;
  /** Where extensions are installed. */
  extensionsFolder: string;
  /** Holds the settings and the list of web extensions. */
  userFolder: string;
  /** The editor reaches a path in this folder through the scheme `virtual`. */
  virtualRoot?: string;
  /** Of the process group that holds the editor and all that it starts. */
  groupId: number;
  /** Resolves if the server ends, for whatever reason. */
  ended: Promise<void>;
  changeSettings(settings: EditorSettings): void;
  stop(): void;
}

function environmentIn(home: string): NodeJS.ProcessEnv {
  // These would override the password, or hand the work to an editor that is already running.
  const inherited = Object.entries(process.env).filter(
    ([name]) => !/^(VSCODE_|CODE_SERVER_|(HASHED_)?PASSWORD$|PORT$)/.test(name),
  );
  const folders = { XDG_DATA_HOME: home, XDG_RUNTIME_DIR: home, TMPDIR: home };
  return { ...Object.fromEntries(inherited), ...folders, EXTENSIONS_GALLERY: '{}' };
}

function addressOf(child: ChildProcess): Promise<URL> {
  return new Promise((resolve, reject) => {
    let output = '';
    const fail = (what: string): void => reject(new Error(`code-server ${what}:\n${output}`));
    setTimeout(() => fail('did not start'), START_TIMEOUT_MS).unref();
    child.once('error', reject).once('exit', () => fail('ended'));
    for (const stream of [child.stdout, child.stderr]) {
      stream?.on('data', (chunk: Buffer) => {
        output = (output + chunk.toString()).slice(-10_000);
        const address = /HTTP server listening on (\S+)\s/.exec(output)?.[1];
        if (address) resolve(new URL(address));
      });
    }
  });
}

/** Puts the files of a .vsix in `folder`, as an installation would. */
export function unpackExtension(vsix: string, folder: string): void {
  const home = scratchFolder();
  const extensions = join(home, 'extensions');
  const places = ['--config', join(home, 'config.yaml'), '--user-data-dir', home, '--extensions-dir', extensions];
  const options = { env: environmentIn(home), stdio: 'pipe' } as const;
  execFileSync(process.execPath, [installCodeServer(), ...places, '--install-extension', vsix], options);
  renameSync(
    join(extensions, readdirSync(extensions, { withFileTypes: true }).find((each) => each.isDirectory()).name),
    folder,
  );
}

/** Starts an editor with a profile of its own on a free port of 127.0.0.1. It ends with this process at the latest. */
export async function startCodeServer(options: CodeServerOptions): Promise<CodeServer> {
  const { vsix, password, settings, isRestricted, hasProxy } = options;
  const entry = installCodeServer();
  const home = scratchFolder();
  const env = environmentIn(home);
  const config = join(home, 'config.yaml');
  writeFileSync(config, password ? `auth: password\npassword: "${password}"\n` : 'auth: none\n', { mode: 0o600 });

  const userFolder = join(home, 'data', 'User');
  let current = BASE_SETTINGS;
  const changeSettings = (changes: EditorSettings = {}): void => {
    current = { ...current, ...changes };
    writeFileSync(join(userFolder, 'settings.json'), JSON.stringify(current, null, 2));
  };
  mkdirSync(userFolder, { recursive: true });
  changeSettings(settings);

  const common = [
    entry,
    ...['--config', config, '--user-data-dir', join(home, 'data'), '--extensions-dir', join(home, 'extensions')],
    ...['--disable-telemetry', '--disable-update-check'],
  ];
  for (const file of [vsix ?? []].flat())
    execFileSync(process.execPath, [...common, '--install-extension', file], { env, stdio: 'pipe' });
  const serving = [
    ...['--bind-addr', '127.0.0.1:0'],
    ...(isRestricted ? [] : ['--disable-workspace-trust']),
    ...(hasProxy ? [] : ['--disable-proxy']),
    '--disable-getting-started-override',
  ];
  // A group of its own, so that one signal ends its extension hosts and their language servers too.
  const child = spawn(process.execPath, [...common, ...serving], { env, detached: true, stdio: 'pipe' });
  let isStopped = false;
  const stop = (): void => {
    if (isStopped || child.pid === undefined) return;
    isStopped = true;
    try {
      process.kill(-child.pid, 'SIGKILL');
    } catch {
      // The whole group has ended already.
    }
  };
  onExit(stop);
  const ended = new Promise<void>((resolve) => child.once('exit', () => resolve()));
  return {
    url: await addressOf(child),
    extensionsFolder: join(home, 'extensions'),
    userFolder,
    groupId: child.pid,
    ended,
    changeSettings,
    stop,
  };
}

/** The address that opens `folder`, or an empty window. Each entry of `paths` names a file or folder for VS Code. */
export function workbenchAddress(
  server: CodeServer,
  folder?: string,
  paths: Record<string, string> = {},
  scheme = 'virtual',
): string {
  const address = new URL(server.url);
  const uriOf = (path: string): string =>
    server.virtualRoot ? `${scheme}:${path}` : `vscode-remote://${address.host}${path}`;
  if (folder)
    address.searchParams.set(
      folder.endsWith('.code-workspace') ? 'workspace' : 'folder',
      server.virtualRoot ? uriOf(folder) : folder,
    );
  else address.searchParams.set('ew', 'true');
  const payload = Object.entries(paths).map(([key, path]) => [key, uriOf(path)]);
  if (payload.length > 0) address.searchParams.set('payload', JSON.stringify(payload));
  return address.href;
}
