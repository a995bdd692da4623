import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { isBuiltin } from 'node:module';
import { join } from 'node:path';
import type { BuildOptions, Plugin } from 'esbuild';
import { forBrowser } from './esbuild.browser';

const ENTRY = 'server/src/core/index.ts';
const DECLARATIONS = 'dist/library/index.d.mts';
const STAMP = 'dist/library/declarations.stamp';

/**
 * An ES module has no `require`, which iconv-lite calls for Node's modules. They become imports, so that the library
 * also survives being bundled again, in any format.
 */
const requiresAsImports: Plugin = {
  name: 'requires-as-imports',
  setup(build) {
    build.onResolve({ filter: /^[\w:]+$/ }, ({ path, kind }) =>
      kind === 'require-call' && isBuiltin(path) ? { path, namespace: 'builtin' } : undefined,
    );
    build.onLoad({ filter: /./, namespace: 'builtin' }, ({ path }) => ({
      contents: `import builtin from '${path}'; module.exports = builtin;`,
    }));
  },
};

/** Each is one file that needs no other. Names are kept, so that a user can read a stack trace. */
const library: BuildOptions = { format: 'esm', outdir: 'dist/library', outExtension: { '.js': '.mjs' }, minify: false };

export const libraryBundles: BuildOptions[] = [
  { ...library, platform: 'node', target: 'node20', plugins: [requiresAsImports], entryPoints: { node: ENTRY } },
  { ...forBrowser, ...library, entryPoints: { browser: ENTRY } },
];

const namesDeclaredIn = (text: string): string[] =>
  Array.from(
    text.matchAll(/^(?:export )?(?:declare )?(?:class|const|function|interface|type) (\w+)/gm),
    ([, name]) => name,
  );

/** Hashes the sources that declare a name which the declarations have. No other source can change them. */
function stampOf(declarations: string): string {
  const names = new Set(namesDeclaredIn(declarations));
  const hash = createHash('sha256').update(declarations).update(readFileSync(__filename));
  for (const folder of ['server/src/core', 'server/src/protocol']) {
    for (const name of readdirSync(folder, { recursive: true, encoding: 'utf8' }).sort()) {
      const text = name.endsWith('.ts') ? readFileSync(join(folder, name), 'utf8') : '';
      if (namesDeclaredIn(text).some((each) => names.has(each))) hash.update(text);
    }
  }
  return hash.digest('hex');
}

/** Writes the library's types as one file. That takes seconds, so it is done only if they may have changed. */
export async function writeDeclarations(): Promise<void> {
  const isBuilt = existsSync(DECLARATIONS) && existsSync(STAMP);
  if (isBuilt && readFileSync(STAMP, 'utf8') === stampOf(readFileSync(DECLARATIONS, 'utf8'))) return;
  const { generateDtsBundle } = await import('dts-bundle-generator');
  const [declarations] = generateDtsBundle(
    [{ filePath: ENTRY, output: { noBanner: true, exportReferencedTypes: false } }],
    { preferredConfigPath: 'server/tsconfig.library.json' },
  );
  writeFileSync(DECLARATIONS, declarations);
  writeFileSync(STAMP, stampOf(declarations));
}
