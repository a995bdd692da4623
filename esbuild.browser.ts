import type { BuildOptions } from 'esbuild';

/**
 * The options of a bundle that runs in a page or a web worker. `#runtime` resolves to its default, and iconv-lite gets
 * `buffer` and `string_decoder` from npm, which is why package.json lists them. Any import of a `node:` module fails the build.
 *
 * A bundle that reads files holds the tables of the Chinese, Japanese and Korean encodings, 130 kB when compressed. So
 * workers that run the core should share one bundle.
 */
export const forBrowser: BuildOptions = { platform: 'browser', target: 'es2023', minify: true };
