import { UserError } from '../models/errors';
import type { Tree } from '../models/tree';
import type { AnnotatedSentence, SentenceInput, Verb } from '../protocol/requests';
import type { Settings } from '../protocol/settings';
import type { View } from '../protocol/views';
import { evaluateHeldOut } from './evaluate';
import { aboutFile, refuseToReplace, writeWhole } from './files';
import type { Model, RunOptions } from './model';
import { abilityOf, asCorpus, namesOf, openModel, savedText, verbFor } from './open-model';
import type { Source } from './source';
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

export interface DecodedSentence extends AnnotatedSentence {
  tags?: string[];
  tree?: Tree;
}

/** The sentences of raw text, each with its own stretch of that text. */
function splitText(model: Model, text: string): Required<Pick<SentenceInput, 'text' | 'words'>>[] {
  let at = 0;
  return model.tokenizer.writtenSentences(text).map((words) => {
    const start = text.indexOf(words[0], at);
    for (const word of words) at = text.indexOf(word, at) + word.length;
    return { text: text.slice(start, at), words: model.tokenizer.expand(words) };
  });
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
    const model = openModel(sources, context.verb, context.settings.tagger, context.monitor);
    const text = savedText(model, sources);
    context.monitor.report({ message: 'Saving' });
    writeWhole(target, text);
    return { summary: model.summary };
  },

  evaluate({ verb, settings, run, monitor, ...context }: TaskContext): { summary: string } {
    const sources = asCorpus(context.sources());
    verbFor(sources, verb);
    const options = { ...settings.tagger, ...run };
    return { summary: aboutFile(namesOf(sources), () => evaluateHeldOut(verb, sources, options, monitor)).summary };
  },

  trainGrammar(context: TaskContext): { text: string; summary: string } {
    const sources = asCorpus(context.sources());
    verbFor(sources, 'parse');
    const warnings: string[] = [];
    const monitor = { ...context.monitor, warn: (message: string) => warnings.push(message) };
    const counts = aboutFile(namesOf(sources), () => countRules(annotatedSentences(sources, monitor), {}));
    return { text: grammarText(counts, namesOf(sources)), summary: withWarnings(describeGrammar(counts), warnings) };
  },

  /** One list per input, since raw text may hold several sentences. */
  decode(
    context: TaskContext,
    { inputs, keepTags }: { inputs: SentenceInput[]; keepTags: boolean },
  ): DecodedSentence[][] {
    const { model } = context.model();
    const groups = inputs.map((input) =>
      input.words ? [{ ...input, words: input.words }] : splitText(model, input.text),
    );
    const total = groups.reduce((sum, group) => sum + group.length, 0);
    let done = 0;
    return groups.map((group) =>
      group.map((sentence) => {
        context.monitor.report({ message: model.verb === 'tag' ? 'Tagging' : 'Parsing', fraction: done++ / total });
        const { output, problem, tags, tree } = model.decode(
          keepTags ? sentence : { words: sentence.words },
          context.run,
        );
        return { sentence, output, problem, tags, tree };
      }),
    );
  },

  explain(context: TaskContext, { text, words, tags }: SentenceInput): View {
    const { model } = context.model();
    const sentence = { words: words ?? model.tokenizer.words(text), tags };
    if (sentence.words.length === 0) throw new UserError('Type a sentence first.');
    context.monitor.report({ message: model.verb === 'tag' ? 'Tagging' : 'Parsing' });
    return model.explain(sentence, context.run);
  },
};

export type TaskName = keyof typeof TASKS;
export type TaskInput<Name extends TaskName> = Parameters<(typeof TASKS)[Name]>[1];
export type TaskResult<Name extends TaskName> = ReturnType<(typeof TASKS)[Name]>;
