import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { build, type BuildOptions, type Plugin } from 'esbuild';
import { buildManual } from './client/build-manual';
import { libraryBundles, writeDeclarations } from './esbuild.library';
import { webBundles } from './esbuild.web';

const shared: BuildOptions = { bundle: true, outdir: 'dist', logLevel: 'warning' };

/** The tables of Chinese, Japanese and Korean encodings are half a megabyte, so all bundles share one copy, read on demand. */
const encodingTables: Plugin = {
  name: 'encoding-tables',
  setup: (own) =>
    own.onLoad({ filter: /iconv-lite.*tables.*\.json$/ }, ({ path }) => ({
      contents: readFileSync(path),
      loader: 'copy',
    })),
};

const forNode: BuildOptions = {
  platform: 'node',
  target: 'node20',
  external: ['vscode'],
  // jsonc-parser's default build loads its parts in a way that no bundler can follow.
  alias: { 'jsonc-parser': 'jsonc-parser/lib/esm/main.js' },
  // tinyglobby's fdir passes this to createRequire, which takes a path too.
  define: { 'import.meta.url': '__filename' },
  plugins: [encodingTables],
  assetNames: 'encodings/[name]',
};

const bundles: BuildOptions[] = [
  {
    ...forNode,
    entryPoints: {
      extension: 'client/src/desktop/extension.ts',
      'language-client': 'client/src/desktop/languageClient.ts',
      cli: 'server/src/cli/launch.ts',
      commands: 'server/src/cli/main.ts',
      server: 'server/src/hosts/node/server-main.ts',
      worker: 'server/src/hosts/node/worker-main.ts',
      pool: 'server/src/hosts/node/pool-main.ts',
    },
    minify: true,
  },
  // Bundled like the product, so that it measures the same code. Neither package holds it.
  { ...forNode, entryPoints: ['test/bench/main.ts'], outdir: 'dist/bench' },
  {
    entryPoints: { webview: 'media/src/main.tsx' },
    target: 'es2022',
    minify: true,
    loader: { '.svg': 'text' },
  },
  ...webBundles,
  ...libraryBundles,
];

/** The bundles hold other people's code, whose licences must travel with it. */
function writeNotices(inputs: string[]): void {
  const folders = new Set(inputs.flatMap((input) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(input)?.[0] ?? []));
  const notices = [...folders].sort().map((folder) => {
    const { name, version, license } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8')) as Record<
      string,
      string
    >;
    const files = readdirSync(folder).filter((file) => /^licen[cs]e/i.test(file));
    return [
      `${name} ${version} (${license})`,
      ...files.map((file) => readFileSync(join(folder, file), 'utf8').trim()),
    ].join('\n\n');
  });
  writeFileSync('dist/third-party-notices.txt', `${notices.join(`\n\n${'-'.repeat(80)}\n\n`)}\n`);
}

/** Runs a command, so that what every command needs is compiled. See `server/src/cli/launch.ts`. */
function saveCodeCache(): void {
  const program = "process.on('exit', require('./dist/cli.js').saveCache)";
  execFileSync(process.execPath, ['-e', program, 'check', 'examples/ambiguous.pcfg'], { stdio: 'pipe' });
}

// V8 tells a stale cache only by the length of its source.
rmSync('dist/commands.cache', { force: true });
Promise.all(bundles.map((bundle) => build({ ...shared, ...bundle, metafile: true }))).then(
  async (results) => {
    writeNotices(results.flatMap(({ metafile }) => Object.keys(metafile.inputs)));
    buildManual('dist/manual');
    saveCodeCache();
    await writeDeclarations();
  },
  () => process.exit(1),
);
