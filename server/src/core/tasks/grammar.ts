import type { Position } from '../../protocol/text';
import { testExpectations, type Outcome } from '../checks/expectations';
import { removeUselessRules } from '../checks/useless-rules';
import type { GrammarFormat } from '../formats/detect';
import { readGrammar } from '../formats/grammar/written-grammar';
import { asCorpus, verbFor } from '../models/abilities';
import { normalFormText } from '../models/pcfg/normal-form';
import { countRules, describeGrammar, grammarText } from '../models/pcfg/train';
import { grammarToConvert } from '../operations/convert';
import { findRuleUses, type RuleUses } from '../reports/rule-uses';
import { annotatedSentences } from '../sources/annotated-sentences';
import { asText, namesOf, type NamedContent } from '../sources/source';
import { UserError } from '../util/errors';
import { aboutFile, FileError } from '../util/file-errors';
import { withWarnings, type TaskContext } from './task-context';

export const GRAMMAR_TASKS = {
  async trainGrammar({ monitor, warnings, ...context }: TaskContext): Promise<{ text: string; summary: string }> {
    const sources = asCorpus(await context.sources());
    verbFor(sources, 'parse');
    const counts = aboutFile(namesOf(sources), () => countRules(annotatedSentences(sources, monitor), {}));
    return { text: grammarText(counts, namesOf(sources)), summary: withWarnings(describeGrammar(counts), warnings) };
  },

  async normalForm({ sources, monitor, warnings }: TaskContext): Promise<{ text: string; summary: string }> {
    const source = asText((await sources())[0]);
    const { text, summary } = normalFormText(source.name, grammarToConvert(source, monitor.warn), monitor.warn);
    return { text, summary: withWarnings(summary, warnings) };
  },

  async uselessRules(context: TaskContext): Promise<ReturnType<typeof removeUselessRules>> {
    const { lines, format } = asText((await context.sources())[0]);
    return removeUselessRules(readGrammar(lines, (format as GrammarFormat).layout));
  },

  /** Finds the uses of a rule in a treebank. The task's source is the grammar. */
  async ruleUses(
    { monitor, warnings, ...context }: TaskContext,
    { position, treebank }: { position: Position; treebank: NamedContent },
  ): Promise<RuleUses> {
    const { lines, format } = asText((await context.sources())[0]);
    if (format.name !== 'pcfg') throw new UserError('Only the rules of a grammar are used by trees.');
    const all = await context.read(treebank);
    // A grammar is often saved in the folder of its treebank.
    const sources = treebank.isGroup
      ? all.flatMap((source) => (source.kind === 'text' && source.format.name === 'trees' ? source : []))
      : asCorpus(all);
    if (sources.length === 0 || sources[0].format.name !== 'trees')
      throw new FileError(treebank.name, 'it is not a treebank');
    const uses = findRuleUses(readGrammar(lines, format.layout), position, { name: treebank.name, sources }, monitor);
    return { ...uses, summary: withWarnings(uses.summary, warnings) };
  },

  async expectations(context: TaskContext): Promise<Outcome[]> {
    const { lines, format } = asText((await context.sources())[0]);
    return testExpectations(readGrammar(lines, (format as GrammarFormat).layout), context.run.checkpoint);
  },
};
