import { testExpectations, type Outcome } from '../checks/expectations';
import { removeUselessRules } from '../checks/useless-rules';
import type { GrammarFormat } from '../formats/detect';
import { readGrammar } from '../formats/grammar/written-grammar';
import { UserError } from '../models/errors';
import type { Pins, SentenceInput, Verb } from '../protocol/request-parts';
import type { Position } from '../protocol/text';
import type { View } from '../protocol/views';
import { AUDIT_TASKS } from './audit/tasks';
import { beside } from './files/beside';
import { grammarToConvert } from './convert';
import { corpusReport } from './corpus-reports';
import { decodeInput, pinsFor, type DecodedSentence, type DecodeRequest } from './decode';
import { aboutFile, FileError, refuseToReplace, writeWhole } from './files/files';
import { evaluateHeldOut } from './evaluation/held-out';
import { KIND_OF_VERB, KINDS } from './kinds';
import { normalFormText } from './grammar/normal-form';
import { abilityOf, asCorpus, namesOf, openModel, savedText, verbFor } from './open-model';
import { findRuleUses, type RuleUses } from './grammar/rule-uses';
import { SEARCH_TASKS } from './search/tasks';
import { SEQUENCE_TASKS } from './sequence-tasks';
import { asText, readContent, type NamedContent, type Source } from './sources/source';
import { TaggerModel } from './markov/tagger-model';
import { collecting, withWarnings, type TaskContext } from './task-context';
import { annotatedSentences, countRules, describeGrammar, grammarText } from './training/training';

const DOING: Readonly<Record<Verb, string>> = { tag: 'Tagging', parse: 'Parsing', score: 'Scoring' };

export const TASKS = {
  ...SEQUENCE_TASKS,
  ...AUDIT_TASKS,
  ...SEARCH_TASKS,
  corpusReport,

  inspect(context: TaskContext): {
    format: 'model' | Extract<Source, { kind: 'text' }>['format']['name'];
    verbs: Verb[];
  } {
    const [source] = context.sources();
    return { format: source.kind === 'saved' ? 'model' : source.format.name, verbs: abilityOf(source).verbs };
  },

  prepare(context: TaskContext): { summary: string } {
    const { model, warnings } = context.model();
    return { summary: withWarnings(model.summary, warnings) };
  },

  save(context: TaskContext, { target, inputs }: { target: string; inputs: string[] }): { summary: string } {
    refuseToReplace(target, inputs);
    const sources = context.sources();
    const model = openModel(sources, context.verb, { defaults: context.settings }, context.monitor);
    const text = savedText(model, sources);
    context.monitor.report({ message: 'Saving' });
    writeWhole(target, text);
    return { summary: model.summary };
  },

  evaluate({ verb, settings, run, monitor, ...context }: TaskContext): { summary: string } {
    const sources = asCorpus(context.sources());
    verbFor(sources, verb);
    const options = { defaults: settings, ...run };
    return {
      summary: aboutFile(namesOf(sources), () => evaluateHeldOut(KINDS[KIND_OF_VERB[verb]], sources, options, monitor))
        .summary,
    };
  },

  trainGrammar(context: TaskContext): { text: string; summary: string } {
    const sources = asCorpus(context.sources());
    verbFor(sources, 'parse');
    const { monitor, warnings } = collecting(context.monitor);
    const counts = aboutFile(namesOf(sources), () => countRules(annotatedSentences(sources, monitor), {}));
    return { text: grammarText(counts, namesOf(sources)), summary: withWarnings(describeGrammar(counts), warnings) };
  },

  normalForm(context: TaskContext): { text: string; summary: string } {
    const [source, { monitor, warnings }] = [asText(context.sources()[0]), collecting(context.monitor)];
    const { text, summary } = normalFormText(source.name, grammarToConvert(source, monitor.warn), monitor.warn);
    return { text, summary: withWarnings(summary, warnings) };
  },

  uselessRules(context: TaskContext): ReturnType<typeof removeUselessRules> {
    const { lines, format } = asText(context.sources()[0]);
    return removeUselessRules(readGrammar(lines, (format as GrammarFormat).layout));
  },

  /** The task's own file is the grammar. */
  ruleUses(context: TaskContext, { position, treebank }: { position: Position; treebank: NamedContent }): RuleUses {
    const { lines, format } = asText(context.sources()[0]);
    if (format.name !== 'pcfg') throw new UserError('Only the rules of a grammar are used by trees.');
    const all = readContent(treebank);
    // A grammar is often saved in the folder of its treebank.
    const sources = treebank.isGroup
      ? all.flatMap((source) => (source.kind === 'text' && source.format.name === 'trees' ? source : []))
      : asCorpus(all);
    if (sources.length === 0 || sources[0].format.name !== 'trees')
      throw new FileError(treebank.name, 'it is not a treebank');
    const { monitor, warnings } = collecting(context.monitor);
    const uses = findRuleUses(readGrammar(lines, format.layout), position, { name: treebank.name, sources }, monitor);
    return { ...uses, summary: warnings.length > 0 ? withWarnings(uses.summary.slice(0, -1), warnings) : uses.summary };
  },

  /** One list per input. */
  decode(context: TaskContext, request: DecodeRequest): DecodedSentence[][] {
    const { model } = context.model();
    const message = DOING[model.verb];
    if (!model.decode) throw new UserError('This model only scores sentences.');
    return request.inputs.map((input, index) =>
      decodeInput(model, input, request, context.run, (done) =>
        context.monitor.report({ message, fraction: (index + done) / request.inputs.length }),
      ),
    );
  },

  explain(
    context: TaskContext,
    { sentence, pins, other }: { sentence: SentenceInput; pins?: Pins[]; other?: SentenceInput },
  ): View {
    const { model } = context.model();
    const words = sentence.words ?? model.tokenizer.words(sentence.text);
    if (words.length === 0) throw new UserError('Type a sentence first.');
    context.monitor.report({ message: DOING[model.verb] });
    const view = model.explain({ words, tags: sentence.tags, pins: pinsFor(words, pins) }, context.run);
    return other ? beside(view, model, other.words ?? model.tokenizer.words(other.text), context.run) : view;
  },

  /** For the editor to add its own sentences to. Nothing for a model that does not tag from such counts. */
  tagCounts(context: TaskContext): ReturnType<TaggerModel['saved']> | undefined {
    const { model } = context.model();
    return model instanceof TaggerModel ? model.saved() : undefined;
  },

  expectations(context: TaskContext): Outcome[] {
    const { lines, format } = asText(context.sources()[0]);
    return testExpectations(readGrammar(lines, (format as GrammarFormat).layout), context.run.checkpoint);
  },
};

export type TaskName = keyof typeof TASKS;
export type TaskInput<Name extends TaskName> = Parameters<(typeof TASKS)[Name]>[1];
export type TaskResult<Name extends TaskName> = ReturnType<(typeof TASKS)[Name]>;
