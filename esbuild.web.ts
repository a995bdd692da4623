import type { BuildOptions } from 'esbuild';
import { forBrowser } from './esbuild.browser';

/** The bundles of the extension in VS Code for the Web. */
export const webBundles: BuildOptions[] = [{ ...forBrowser, outdir: 'dist/web', entryPoints: {} }];
