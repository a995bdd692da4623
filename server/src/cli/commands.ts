import type { Command } from 'commander';

type Definition = (program: Command) => void;

/** In the order of the help. */
const COMMANDS: Readonly<Record<string, () => Promise<Definition>>> = {
  check: async () => (await import('./check')).defineCheck,
  stats: async () => (await import('./stats')).defineStats,
  overview: async () => (await import('./overview')).defineOverview,
  collocations: async () => (await import('./collocations')).defineCollocations,
  format: async () => (await import('./format')).defineFormat,
  convert: async () => (await import('./convert')).defineConvert,
  train: async () => (await import('./train')).defineTrain,
  tag: async () => (await import('./filters')).defineTag,
  parse: async () => (await import('./filters')).defineParse,
  score: async () => (await import('./filters')).defineScore,
  explain: async () => (await import('./explain')).defineExplain,
  eval: async () => (await import('./eval')).defineEval,
  reestimate: async () => (await import('./reestimate')).defineReestimate,
  sample: async () => (await import('./sample')).defineSample,
  compare: async () => (await import('./compare')).defineCompare,
  classify: async () => (await import('./classify')).defineClassify,
  search: async () => (await import('./search')).defineSearch,
  rewrite: async () => (await import('./rewrite')).defineRewrite,
  audit: async () => (await import('./audit')).defineAudit,
  lsp: async () => (await import('./lsp')).defineLsp,
};

/** Loading the commands that are not asked for would be much of a short one's time. */
export async function definitionsFor(firstArgument = ''): Promise<Definition[]> {
  if (firstArgument === '--version') return [];
  const loaders = Object.hasOwn(COMMANDS, firstArgument) ? [COMMANDS[firstArgument]] : Object.values(COMMANDS);
  return Promise.all(loaders.map((load) => load()));
}
