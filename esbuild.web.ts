import { readdirSync } from 'node:fs';
import type { BuildOptions } from 'esbuild';
import { forBrowser } from './esbuild.browser';

/** The bundles of the extension in VS Code for the Web. */
export const webBundles: BuildOptions[] = [
  {
    ...forBrowser,
    outdir: 'dist/web',
    entryPoints: { extension: 'client/src/web/extension.ts' },
    format: 'cjs',
    external: ['vscode'],
    define: { EXAMPLE_NAMES: JSON.stringify(readdirSync('examples')) },
  },
  { ...forBrowser, outdir: 'dist/web', entryPoints: { worker: 'server/src/hosts/web/main.ts' } },
];
