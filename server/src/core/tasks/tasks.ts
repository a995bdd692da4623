import type { Pins, SentenceInput, Verb } from '../../protocol/request-parts';
import type { AutomatonView, ClassificationView } from '../../protocol/sequence-views';
import type { SkippedLines, View } from '../../protocol/views';
import type { LabelSets } from '../corpus/tag-set-match';
import { requireCapability } from '../interfaces/capabilities';
import type { SavedModel, TagCounts } from '../interfaces/model';
import { abilityOf } from '../models/abilities';
import { decodeInput, hasPins, heldTags, type DecodedSentence, type DecodeRequest } from '../models/decode';
import { taggerOptionsOf } from '../models/hmm/tagger-options';
import { beside } from '../models/ngram/beside';
import { openModel } from '../models/open-model';
import { trainModel } from '../models/train';
import { classifyDocument } from '../reports/classify';
import { type NamedContent, type Source } from '../sources/source';
import { UserError } from '../util/errors';
import { completeWithPauses } from '../util/steps';
import { AUDIT_TASKS } from './audit';
import { corpusReport } from './corpus-reports';
import { EVALUATION_TASKS } from './evaluation';
import { GRAMMAR_TASKS } from './grammar';
import { countGroup, type StampedFile } from './group-counts';
import { SEARCH_TASKS } from './search';
import { withWarnings, type TaskContext } from './task-context';
import { TRAINING_TASKS } from './training';

const PROGRESS_MESSAGES: Readonly<Record<Verb, string>> = { tag: 'Tagging', parse: 'Parsing', score: 'Scoring' };

export const TASKS = {
  ...TRAINING_TASKS,
  ...EVALUATION_TASKS,
  ...GRAMMAR_TASKS,
  ...AUDIT_TASKS,
  ...SEARCH_TASKS,
  corpusReport,

  async inspect(context: TaskContext): Promise<{
    format: 'model' | Extract<Source, { kind: 'text' }>['format']['name'];
    verbs: Verb[];
  }> {
    const [source] = await context.sources();
    return { format: source.kind === 'saved' ? 'model' : source.format.name, verbs: abilityOf(source).verbs };
  },

  async prepare(context: TaskContext): Promise<{ summary: string }> {
    const { model, warnings } = await context.model();
    return { summary: withWarnings(model.summary, warnings) };
  },

  async labelSets(context: TaskContext): Promise<LabelSets | undefined> {
    return (await context.model()).model.labelSets?.();
  },

  /** Tags or parses the inputs, and returns one list of sentences for each. */
  async decode(context: TaskContext, request: DecodeRequest): Promise<DecodedSentence[][]> {
    const { model } = await context.model();
    const message = PROGRESS_MESSAGES[model.verb];
    requireCapability(model, 'decode');
    return request.inputs.map((input, index) =>
      decodeInput(model, input, request, context.run, (done) =>
        context.monitor.report({ message, fraction: (index + done) / request.inputs.length }),
      ),
    );
  },

  async explain(
    context: TaskContext,
    { sentence, pins, other }: { sentence: SentenceInput; pins?: Pins[]; other?: SentenceInput },
  ): Promise<View> {
    const { model } = await context.model();
    requireCapability(model, 'explain');
    const words = sentence.words ?? model.tokenizer.words(sentence.text);
    if (words.length === 0) throw new UserError('Type a sentence first.');
    context.monitor.report({ message: PROGRESS_MESSAGES[model.verb] });
    const held = hasPins(pins) ? heldTags(words, sentence.tags, pins) : undefined;
    const view = model.explain({ words, tags: sentence.tags, pins: held }, context.run);
    return other ? beside(view, model, other.words ?? model.tokenizer.words(other.text), context.run) : view;
  },

  async draw(context: TaskContext, sentence: SentenceInput | undefined): Promise<AutomatonView> {
    const { model } = await context.model();
    requireCapability(model, 'draw');
    const words = sentence?.words ?? model.tokenizer.words(sentence?.text ?? '');
    return model.draw(words.length > 0 ? words : undefined);
  },

  async classify(
    { settings, monitor, read }: TaskContext,
    { models, text }: { models: NamedContent[]; text: string },
  ): Promise<ClassificationView & { skipped?: SkippedLines }> {
    const stems = models.map(({ name }) => name.replace(/(?<=.)\.[^.]*$/, ''));
    const labelled = [];
    for (const [at, content] of models.entries()) {
      labelled.push({
        label: stems.filter((stem) => stem === stems[at]).length > 1 ? `${content.name} (${at + 1})` : stems[at],
        model: openModel(await read(content, { takesText: true }), 'score', { defaults: settings }, monitor),
      });
    }
    const skipped = labelled.flatMap(({ label, model }) => (model.skipped ? `${label}: ${model.skipped.message}` : []));
    const view = classifyDocument(labelled, text);
    return skipped.length > 0 ? { ...view, skipped: { message: skipped.join(' '), lines: [] } } : view;
  },

  /** Returns a tagger's counts, for the editor to add its sentences to, and the model itself if it can `learn`. */
  async tagCounts(context: TaskContext): Promise<(TagCounts & { saved?: SavedModel }) | undefined> {
    const { model } = await context.model();
    return model.tagCounts && { ...model.tagCounts(), saved: model.learn && model.saved!() };
  },

  /** Trains a tagger for the editor to run on its own thread. */
  async trainTagger({ sources, monitor, pause }: TaskContext, { method }: { method: string }): Promise<SavedModel> {
    return (await completeWithPauses(trainModel('tagger', await sources(), { method }, monitor), pause)).saved!();
  },

  /** Returns a tagger's counts for a group of files. */
  async groupTagCounts(
    { settings, monitor, files }: TaskContext,
    { name, members }: { name: string; members: StampedFile[] },
  ): Promise<TagCounts | undefined> {
    const data = await countGroup(files, name, members, monitor);
    return data && { options: taggerOptionsOf({ defaults: settings }), data };
  },
};

export type TaskName = keyof typeof TASKS;
export type TaskInput<Name extends TaskName> = Parameters<(typeof TASKS)[Name]>[1];
export type TaskResult<Name extends TaskName> = Awaited<ReturnType<(typeof TASKS)[Name]>>;
