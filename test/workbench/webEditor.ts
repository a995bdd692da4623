// VS Code for the Web, as on vscode.dev: extensions come from a web server and run in a web worker, and the folder is
// virtual. code-server only provides the page.
import { once } from 'node:events';
import * as fs from 'node:fs';
import { createServer, type IncomingMessage } from 'node:http';
import type { AddressInfo } from 'node:net';
import { basename, extname, join, relative } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { buildSync } from 'esbuild';
import { type CodeServer, type EditorSettings, startCodeServer, unpackExtension } from './codeServer';
import { scratchFolder, vsixFile } from './scratch';

const CONTENT_TYPES = { '.js': 'text/javascript', '.css': 'text/css', '.svg': 'image/svg+xml' };

/** VS Code's `FileType`. */
const typeOf = (entry: fs.Stats | fs.Dirent): number => (entry.isDirectory() ? 2 : 1);

/** What `virtualFiles.ts` asks for, on the files under `root`. */
const operationsIn = (root: string): Record<string, (path: string, body: Buffer) => unknown> => ({
  stat(path) {
    const stats = fs.statSync(path);
    return { type: typeOf(stats), size: stats.size, ctime: 0, mtime: Math.floor(stats.mtimeMs) };
  },
  list: (path) => fs.readdirSync(path, { withFileTypes: true }).map((entry) => [entry.name, typeOf(entry)]),
  read: (path) => fs.readFileSync(path),
  write(path, body) {
    const existed = fs.existsSync(path);
    fs.writeFileSync(path, body);
    return existed;
  },
  createFolder: (path) => fs.mkdirSync(path),
  remove: (path) => fs.rmSync(path, { recursive: true }),
  rename: (path, body) => fs.renameSync(path, inside(root, String(body))),
});

function inside(root: string, path: string): string {
  if (relative(root, path).startsWith('..')) throw Object.assign(new Error(), { code: 'ENOENT' });
  return path;
}

/** Serves the extensions in `site`, and the virtual files in `root`. Returns the port. */
async function serve(site: string, root: string): Promise<number> {
  const operations = operationsIn(root);
  async function answer(request: IncomingMessage, { pathname, searchParams }: URL): Promise<Buffer | string> {
    if (pathname !== '/files') return fs.readFileSync(inside(site, join(site, decodeURIComponent(pathname))));
    const operation = operations[searchParams.get('operation')];
    const result = operation(inside(root, searchParams.get('path')), await buffer(request));
    return result instanceof Buffer ? result : JSON.stringify(result ?? null);
  }
  const server = createServer((request, response) => {
    const url = new URL(request.url, 'http://127.0.0.1');
    answer(request, url).then(
      (body) =>
        response.writeHead(200, { 'Content-Type': CONTENT_TYPES[extname(url.pathname)] ?? 'text/plain' }).end(body),
      (error) => response.writeHead(404).end(error.code),
    );
  });
  await once(server.listen(0, '127.0.0.1').unref(), 'listening');
  return (server.address() as AddressInfo).port;
}

/** Makes the extension `test.NAME` of one script, for either host, and returns its folder. */
export function buildTestExtension(name: string, script: string, manifest: object): string {
  const folder = join(scratchFolder(), `test.${name}`);
  const outfile = join(folder, 'extension.js');
  buildSync({ entryPoints: [script], outfile, bundle: true, format: 'cjs', external: ['vscode'] });
  const identity = { name, publisher: 'test', version: '1.0.0', engines: { vscode: '^1.100.0' } };
  const entries = { main: './extension.js', browser: './extension.js', capabilities: { virtualWorkspaces: true } };
  fs.writeFileSync(join(folder, 'package.json'), JSON.stringify({ ...identity, ...entries, ...manifest }));
  return folder;
}

function buildSite(otherExtensions: string[]): string {
  const site = scratchFolder();
  unpackExtension(vsixFile, join(site, 'treellis.treellis'));
  const virtualFiles = buildTestExtension('virtual-files', join(__dirname, 'virtualFiles.ts'), {
    activationEvents: ['onFileSystem:virtual', 'onFileSystem:locked'],
  });
  for (const folder of [virtualFiles, ...otherExtensions])
    fs.cpSync(folder, join(site, basename(folder)), { recursive: true });
  return site;
}

/** Starts an editor that has the .vsix only as a web extension. The folders in `virtualRoot` open as virtual ones. */
export async function startWebEditor(settings?: EditorSettings, otherExtensions: string[] = []): Promise<CodeServer> {
  const [site, virtualRoot] = [buildSite(otherExtensions), scratchFolder()];
  const port = await serve(site, virtualRoot);
  // The page may fetch only from its own origin, so the site is reached through code-server's proxy.
  const server = await startCodeServer({ settings, hasProxy: true });
  // This is what the command Install Extension from Location writes.
  const installed = fs.readdirSync(site).map((name) => {
    const manifest = JSON.parse(fs.readFileSync(join(site, name, 'package.json'), 'utf8'));
    const location = { scheme: 'http', authority: server.url.host, path: `/proxy/${port}/${name}` };
    return { identifier: { id: name }, version: manifest.version, manifest, location, metadata: {} };
  });
  // Without a list of its own, the server would take this one for an old one, and move it.
  fs.mkdirSync(server.extensionsFolder, { recursive: true });
  fs.writeFileSync(join(server.extensionsFolder, 'extensions.json'), '[]');
  fs.writeFileSync(join(server.userFolder, 'extensions.json'), JSON.stringify(installed));
  return { ...server, extensionsFolder: site, virtualRoot };
}
