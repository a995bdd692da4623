import { testExpectations, type Outcome } from '../checks/expectations';
import { readGrammar } from '../formats/grammar/written-grammar';
import { UserError } from '../models/errors';
import type { Pins, SentenceInput, Verb } from '../protocol/requests';
import type { Settings } from '../protocol/settings';
import type { View } from '../protocol/views';
import { decodeInput, pinsFor, type DecodedSentence, type DecodeRequest } from './decode';
import { aboutFile, refuseToReplace, writeWhole } from './files';
import { evaluateHeldOut } from './held-out';
import { KIND_OF_VERB, KINDS } from './kinds';
import type { Model, RunOptions } from './model';
import { abilityOf, asCorpus, namesOf, openModel, savedText, verbFor } from './open-model';
import { asText, type Source } from './source';
import { TaggerModel } from './tagger-model';
import { annotatedSentences, countRules, describeGrammar, grammarText, type Monitor } from './training';

/** What a task in a worker may use. The files are read, and the model is opened, only when it asks. */
export interface TaskContext {
  sources: () => Source[];
  model: () => { model: Model; warnings: string[] };
  verb: Verb;
  settings: Settings;
  monitor: Monitor;
  run: RunOptions;
}

const MOST_WARNINGS_TOLD = 3;

function withWarnings(summary: string, warnings: string[]): string {
  const rest = warnings.length > MOST_WARNINGS_TOLD ? [`${warnings.length - MOST_WARNINGS_TOLD} more`] : [];
  return [summary, ...warnings.slice(0, MOST_WARNINGS_TOLD), ...rest].join('. ');
}

export const TASKS = {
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
    const warnings: string[] = [];
    const monitor = { ...context.monitor, warn: (message: string) => warnings.push(message) };
    const counts = aboutFile(namesOf(sources), () => countRules(annotatedSentences(sources, monitor), {}));
    return { text: grammarText(counts, namesOf(sources)), summary: withWarnings(describeGrammar(counts), warnings) };
  },

  /** One list per input. */
  decode(context: TaskContext, request: DecodeRequest): DecodedSentence[][] {
    const { model } = context.model();
    const message = model.verb === 'tag' ? 'Tagging' : 'Parsing';
    return request.inputs.map((input, index) =>
      decodeInput(model, input, request, context.run, (done) =>
        context.monitor.report({ message, fraction: (index + done) / request.inputs.length }),
      ),
    );
  },

  explain(context: TaskContext, { sentence, pins }: { sentence: SentenceInput; pins?: Pins[] }): View {
    const { model } = context.model();
    const words = sentence.words ?? model.tokenizer.words(sentence.text);
    if (words.length === 0) throw new UserError('Type a sentence first.');
    context.monitor.report({ message: model.verb === 'tag' ? 'Tagging' : 'Parsing' });
    return model.explain({ words, tags: sentence.tags, pins: pinsFor(words, pins) }, context.run);
  },

  /** For the editor to add its own sentences to. */
  tagCounts(context: TaskContext): ReturnType<TaggerModel['saved']> {
    const { model } = context.model();
    if (!(model instanceof TaggerModel)) throw new UserError('This model does not tag from counts.');
    return model.saved();
  },

  expectations(context: TaskContext): Outcome[] {
    return testExpectations(readGrammar(asText(context.sources()[0]).lines), context.run.checkpoint);
  },
};

export type TaskName = keyof typeof TASKS;
export type TaskInput<Name extends TaskName> = Parameters<(typeof TASKS)[Name]>[1];
export type TaskResult<Name extends TaskName> = ReturnType<(typeof TASKS)[Name]>;
