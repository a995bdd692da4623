import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import typescript from 'typescript-eslint';

/** Within server/src, imports point down this list, never up. */
const LAYERS = ['cli', 'lsp', 'service', 'core', 'protocol'];

const forbid = (files, patterns) => ({ files, rules: { 'no-restricted-imports': ['error', { patterns }] } });

function layerRules(layer, depth) {
  const patterns = [{ regex: '^vscode$|/(client|media)/', message: 'The server runs without VS Code.' }];
  const above = LAYERS.slice(0, depth);
  if (above.length > 0) {
    patterns.push({ regex: `\\.\\./(${above.join('|')})/`, message: `${layer}/ imports only the layers below it.` });
  }
  if (layer !== 'lsp') {
    patterns.push({ regex: '^vscode-languageserver(/|$)', message: 'Only lsp/ knows the connection.' });
  }
  if (layer === 'protocol') {
    patterns.push({ regex: '^node:', message: `${layer}/ does no I/O.` });
  }
  return forbid([`server/src/${layer}/**`], patterns);
}

export default defineConfig(
  { ignores: ['dist/', '.vscode-test/'] },
  js.configs.recommended,
  typescript.configs.recommended,
  {
    files: ['{client,server,media}/src/**/*.{ts,tsx}'],
    extends: [typescript.configs.recommendedTypeChecked],
    // The project service would do the same, in almost twice the time.
    languageOptions: { parserOptions: { project: '{client,server,media}/tsconfig.json' } },
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/switch-exhaustiveness-check': ['error', { considerDefaultExhaustiveForUnions: true }],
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
  LAYERS.map(layerRules),
  forbid(
    ['client/src/**', 'media/src/**'],
    [{ regex: 'server/src/(?!protocol/)', message: 'Only protocol/ is shared with the server.' }],
  ),
);
