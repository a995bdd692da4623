import type { Command } from 'commander';

type Definition = (program: Command) => void;

/** The loader of each command, in the order of the help text. */
const COMMANDS: Readonly<Record<string, () => Promise<Definition>>> = {
  check: async () => (await import('./commands/check')).defineCheck,
  stats: async () => (await import('./commands/stats')).defineStats,
  overview: async () => (await import('./commands/overview')).defineOverview,
  collocations: async () => (await import('./commands/collocations')).defineCollocations,
  format: async () => (await import('./commands/format')).defineFormat,
  convert: async () => (await import('./commands/convert')).defineConvert,
  train: async () => (await import('./commands/train')).defineTrain,
  tag: async () => (await import('./commands/filters')).defineTag,
  parse: async () => (await import('./commands/filters')).defineParse,
  score: async () => (await import('./commands/filters')).defineScore,
  explain: async () => (await import('./commands/explain')).defineExplain,
  eval: async () => (await import('./commands/eval')).defineEval,
  reestimate: async () => (await import('./commands/reestimate')).defineReestimate,
  sample: async () => (await import('./commands/sample')).defineSample,
  compare: async () => (await import('./commands/compare')).defineCompare,
  classify: async () => (await import('./commands/classify')).defineClassify,
  search: async () => (await import('./commands/search')).defineSearch,
  rewrite: async () => (await import('./commands/rewrite')).defineRewrite,
  audit: async () => (await import('./commands/audit')).defineAudit,
  accept: async () => (await import('./commands/accept')).defineAccept,
  lsp: async () => (await import('./commands/lsp')).defineLsp,
};

/** Loads only the command that is named, if any. Loading the others would take much of a short command's time. */
export async function definitionsFor(firstArgument = ''): Promise<Definition[]> {
  if (firstArgument === '--version') return [];
  const loaders = Object.hasOwn(COMMANDS, firstArgument) ? [COMMANDS[firstArgument]] : Object.values(COMMANDS);
  return Promise.all(loaders.map((load) => load()));
}
