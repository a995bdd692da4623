import { dirname, relative, resolve, sep } from 'node:path';

/** Within server/src, imports point down this list, never up. A path belongs to the last entry that matches it. */
const LAYERS = [
  'cli/',
  'hosts/',
  'lsp/',
  'service/',
  'core/',
  'core/tasks/',
  'core/files/',
  'core/library/',
  'core/reports/',
  'core/audit/',
  'core/search/',
  'core/operations/',
  'core/reestimation/',
  'core/models/',
  'core/models/[^/]+/',
  'core/evaluation/',
  'core/interfaces/',
  'core/sources/',
  'core/checks/',
  'core/formats/',
  'core/estimation/',
  'core/grammar/',
  'core/markov/',
  'core/corpus/',
  'core/text/',
  'core/util/',
  'protocol/',
];

const SOURCE = resolve(import.meta.dirname, 'server/src');
const PATTERNS = LAYERS.map((layer) => new RegExp(`^${layer}`));

const layerOf = (file) => PATTERNS.findLastIndex((layer) => layer.test(relative(SOURCE, file).replaceAll(sep, '/')));

/** An ESLint rule. It reports an import from a layer that stands higher in `LAYERS`. */
export const downwardImports = {
  create: (context) => ({
    ':matches(ImportDeclaration, ImportExpression, ExportNamedDeclaration, ExportAllDeclaration) > .source'(source) {
      if (!source.value?.startsWith('.')) return;
      const [from, to] = [context.filename, resolve(dirname(context.filename), source.value)].map(layerOf);
      if (to >= 0 && to < from) context.report({ node: source, message: `${LAYERS[from]} lies below ${LAYERS[to]}.` });
    },
  }),
};
