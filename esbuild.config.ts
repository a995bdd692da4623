import { build, type BuildOptions } from 'esbuild';

const shared: BuildOptions = { bundle: true, outdir: 'dist', logLevel: 'warning' };

const bundles: BuildOptions[] = [
  {
    entryPoints: {
      extension: 'client/src/extension.ts',
      cli: 'server/src/cli/main.ts',
      server: 'server/src/lsp/main.ts',
      worker: 'server/src/jobs/worker.ts',
      // Bundled like the product, so that it measures the same code. Neither package holds it.
      'bench/main': 'test/bench/main.ts',
    },
    platform: 'node',
    target: 'node20',
    external: ['vscode'],
    // jsonc-parser's default build loads its parts in a way that no bundler can follow.
    alias: { 'jsonc-parser': 'jsonc-parser/lib/esm/main.js' },
    // tinyglobby's fdir passes this to createRequire, which takes a path too.
    define: { 'import.meta.url': '__filename' },
  },
  {
    entryPoints: { webview: 'media/src/main.tsx' },
    target: 'es2022',
    minify: true,
    loader: { '.svg': 'text' },
  },
];

Promise.all(bundles.map((bundle) => build({ ...shared, ...bundle }))).catch(() => process.exit(1));
