import assert from 'node:assert/strict';
import { ESLint } from 'eslint';
import { ROOT } from './support/scratch';

describe('the linter', () => {
  const eslint = new ESLint({ cwd: ROOT });

  for (const [filePath, target] of [
    ['server/src/core/corpus/tree.ts', '../../service/lenses'],
    ['server/src/service/lenses.ts', 'vscode-languageserver/node'],
    ['client/src/activate.ts', '../../server/src/core/corpus/tree'],
  ]) {
    it(`forbids ${filePath} to import ${target}`, async () => {
      const [{ messages }] = await eslint.lintText(`import '${target}';\n`, { filePath });
      assert.ok(messages.some(({ ruleId }) => ruleId === 'no-restricted-imports'));
    });
  }
});
