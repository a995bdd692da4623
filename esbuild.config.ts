import { existsSync } from 'node:fs';
import { build, type BuildOptions } from 'esbuild';

const shared: BuildOptions = { bundle: true, outdir: 'dist', logLevel: 'warning' };

const present = (entries: Record<string, string>): Record<string, string> =>
  Object.fromEntries(Object.entries(entries).filter(([, path]) => existsSync(path)));

const bundles: BuildOptions[] = [
  {
    entryPoints: present({
      extension: 'client/src/extension.ts',
      cli: 'server/src/cli/main.ts',
      server: 'server/src/lsp/main.ts',
      worker: 'server/src/jobs/worker.ts',
    }),
    platform: 'node',
    target: 'node20',
    external: ['vscode'],
  },
  {
    entryPoints: present({ webview: 'media/src/main.tsx' }),
    target: 'es2022',
    minify: true,
    loader: { '.svg': 'text' },
  },
];

Promise.all(bundles.map((bundle) => build({ ...shared, ...bundle }))).catch(() => process.exit(1));
