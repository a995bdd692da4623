import { builtinModules } from 'node:module';
import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import typescript from 'typescript-eslint';
import { downwardImports } from './eslint.layers.mjs';

/** The code that may use Node. All other source also runs in a browser. */
const NODE_ONLY = ['server/src/cli/**', 'server/src/hosts/node/**', 'client/src/desktop/**'];
const NODE_GLOBALS = ['Buffer', 'process', 'require', 'global', 'setImmediate', '__dirname', '__filename'];
const NOT_PORTABLE = 'This code also runs in a browser, so it reaches files and threads only through its host.';

const NO_NODE = { regex: `^node:|^(${builtinModules.join('|')})$|/node$`, message: NOT_PORTABLE };
const NO_VS_CODE = { regex: '^vscode$|/(client|media)/', message: 'The server runs without VS Code.' };
const NO_CONNECTION = { regex: '^vscode-languageserver(/|$)', message: 'Only lsp/ and hosts/ know the connection.' };
const ONLY_PROTOCOL = { regex: 'server/src/(?!protocol/)', message: 'Only protocol/ is shared with the server.' };

/** For a file that several of these name, the last one holds. */
const forbid = (files, ...patterns) => ({ files, rules: { 'no-restricted-imports': ['error', { patterns }] } });

// The rules that need types are in .oxlintrc.json, because oxlint runs them many times faster.
export default defineConfig(
  { ignores: ['dist/', '.vscode-test/'] },
  js.configs.recommended,
  typescript.configs.recommended,
  {
    files: ['{client,server,media}/src/**/*.{ts,tsx}'],
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      eqeqeq: 'error',
    },
  },
  {
    files: ['**/*.cjs'],
    languageOptions: { sourceType: 'commonjs', globals: { console: 'readonly' } },
    rules: { '@typescript-eslint/no-require-imports': 'off' },
  },
  {
    files: ['client/src/**'],
    ignores: ['client/src/editing/edits.ts'],
    rules: {
      'no-restricted-syntax': [
        'error',
        {
          selector:
            "MemberExpression[property.name=/^(applyEdit|insertSnippet)$/], MemberExpression[object.name=/editor$/i][property.name='edit']",
          message: 'Edits go through the queue in editing/edits.ts.',
        },
      ],
    },
  },
  {
    files: ['server/src/**'],
    plugins: { layers: { rules: { 'downward-imports': downwardImports } } },
    rules: { 'layers/downward-imports': 'error' },
  },
  {
    files: ['{client,server,media}/src/**/*.{ts,tsx}'],
    ignores: NODE_ONLY,
    rules: { 'no-restricted-globals': ['error', ...NODE_GLOBALS.map((name) => ({ name, message: NOT_PORTABLE }))] },
  },
  forbid(['server/src/**'], NO_VS_CODE, NO_CONNECTION, NO_NODE),
  forbid(['server/src/{lsp,hosts}/**'], NO_VS_CODE, NO_NODE),
  forbid(['server/src/hosts/node/**'], NO_VS_CODE),
  forbid(['server/src/cli/**'], NO_VS_CODE, NO_CONNECTION),
  forbid(['client/src/**', 'media/src/**'], ONLY_PROTOCOL, NO_NODE),
  forbid(['client/src/desktop/**'], { ...ONLY_PROTOCOL, regex: 'server/src/(?!protocol/|hosts/node/replace-file$)' }),
);
