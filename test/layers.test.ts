import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { ESLint } from 'eslint';
import { folder, ROOT } from './support/scratch';

describe('the linter', () => {
  const eslint = new ESLint({ cwd: ROOT });
  const rulesBrokenBy = async (code, filePath) =>
    (await eslint.lintText(`${code};\n`, { filePath }))[0].messages.map(({ ruleId }) => ruleId);

  for (const [filePath, code, rule] of [
    ['server/src/core/corpus/tree.ts', "import '../formats/lines'", 'layers/downward-imports'],
    ['server/src/core/models/crf/kind.ts', "import '../kinds'", 'layers/downward-imports'],
    ['server/src/core/index.ts', "export * from '../service/lenses'", 'layers/downward-imports'],
    ['server/src/core/files/files.ts', "import 'node:fs'", 'no-restricted-imports'],
    ['server/src/core/files/files.ts', "import 'fs'", 'no-restricted-imports'],
    ['server/src/core/formats/lines.ts', "Buffer.from('')", 'no-restricted-globals'],
    ['server/src/lsp/server.ts', "import 'vscode-languageserver/node'", 'no-restricted-imports'],
    ['server/src/service/lenses.ts', "import 'vscode-languageserver'", 'no-restricted-imports'],
    ['client/src/settings.ts', "import '../../server/src/core/corpus/tree'", 'no-restricted-imports'],
    ['client/src/settings.ts', "import 'node:path'", 'no-restricted-imports'],
  ]) {
    it(`forbids ${code} in ${filePath}`, async () => assert.deepEqual(await rulesBrokenBy(code, filePath), [rule]));
  }

  it('lets a new kind of model build on another', async () => {
    assert.deepEqual(await rulesBrokenBy("import '../hmm/tagger'", 'server/src/core/models/crf/kind.ts'), []);
  });

  it('forbids a cycle, even of types alone', () => {
    const cwd = folder({
      'a.ts': "import type { B } from './b';\nexport interface A { b: B }\n",
      'b.ts': "import type { A } from './a';\nexport interface B { a: A }\n",
    });
    const args = [join(ROOT, 'node_modules/oxlint/bin/oxlint'), '-c', join(ROOT, '.oxlintrc.json')];
    const { status, stdout } = spawnSync(process.execPath, args, { cwd, encoding: 'utf8' });
    assert.deepEqual([status, /no-cycle/.test(stdout)], [1, true]);
  });
});
