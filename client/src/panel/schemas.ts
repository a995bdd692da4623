import * as v from 'valibot';
import { SUSPECT_ACTIONS, type SuspectName } from '../../../server/src/protocol/audit';
import { MEASURES } from '../../../server/src/protocol/collocations';
import type { PanelMessage } from '../../../server/src/protocol/panel';
import { HIT_ORDERS, TALLY_KEYS } from '../../../server/src/protocol/search';

const index = v.pipe(v.number(), v.safeInteger(), v.minValue(0));
const verb = v.picklist(['tag', 'parse', 'score']);
const position = v.object({ line: index, character: index });
const range = v.object({ start: position, end: position });

const sentence = v.object({
  text: v.string(),
  words: v.optional(v.array(v.string())),
  tags: v.optional(v.array(v.nullable(v.string()))),
});

const pins = v.object({ words: v.array(v.string()), tags: v.array(v.nullable(v.string())) });

const treeEdit = v.variant('kind', [
  v.object({ kind: v.picklist(['wrap', 'relabel']), label: v.string() }),
  v.object({ kind: v.picklist(['unwrap', 'raise', 'split', 'join']) }),
  v.object({ kind: v.literal('lower'), side: v.optional(v.picklist(['before', 'after'])) }),
  v.object({ kind: v.literal('move'), target: range }),
]);

const path = v.array(v.object({ table: index, link: index }));

const scope = v.picklist(['file', 'folder', 'corpus']);
const tallyRow = v.object({ key: v.picklist(TALLY_KEYS), value: v.string() });

const message: v.GenericSchema<unknown, PanelMessage> = v.variant('type', [
  v.object({ type: v.literal('ready') }),
  v.object({ type: v.literal('search'), pattern: v.string(), scope, only: v.optional(tallyRow) }),
  v.object({
    type: v.literal('exportHits'),
    to: v.picklist(['file', 'clipboard']),
    name: v.string(),
    order: v.picklist(HIT_ORDERS),
    key: v.optional(v.picklist(TALLY_KEYS)),
  }),
  v.object({ type: v.literal('openHit'), index }),
  v.object({ type: v.literal('selectInHit'), range }),
  v.object({ type: v.literal('cancelSearch') }),
  v.object({ type: v.literal('closeSearch') }),
  v.object({ type: v.literal('rewriteHits') }),
  v.object({ type: v.literal('submit'), verb, sentence: v.string(), other: v.optional(v.string()) }),
  v.object({ type: v.literal('draw'), isOn: v.boolean() }),
  v.object({ type: v.literal('stop') }),
  v.object({ type: v.literal('sampleAgain') }),
  v.object({ type: v.literal('followLink'), path }),
  v.object({ type: v.literal('returnTo'), path }),
  v.object({ type: v.literal('setPinned'), pinned: v.boolean() }),
  v.object({ type: v.literal('chooseModel') }),
  v.object({ type: v.literal('cancel') }),
  v.object({ type: v.literal('selectResult'), index }),
  v.object({ type: v.literal('apply'), tags: v.optional(v.array(v.string())) }),
  v.object({ type: v.literal('applyProposal') }),
  v.object({ type: v.literal('showProposal') }),
  v.object({ type: v.literal('resolveMismatch') }),
  v.object({ type: v.literal('copy') }),
  v.object({ type: v.literal('revealRule'), line: index }),
  v.object({ type: v.literal('selectRange'), range }),
  v.object({ type: v.literal('pinTags'), pins }),
  v.object({ type: v.literal('editTree'), range, edit: treeEdit, version: v.optional(index) }),
  v.object({ type: v.literal('wantLabels'), range }),
  v.object({ type: v.literal('undo') }),
  v.object({ type: v.literal('redo') }),
  v.object({ type: v.literal('save') }),
  v.object({ type: v.literal('compare'), isOn: v.boolean() }),
  v.object({ type: v.literal('addWord'), index }),
  v.object({
    type: v.literal('suspect'),
    audit: index,
    index,
    action: v.picklist(SUSPECT_ACTIONS),
    example: v.optional(index),
  }),
  v.object({
    type: v.literal('export'),
    format: v.picklist(['svg', 'png', 'forest', 'csv']),
    content: v.string(),
    name: v.string(),
    to: v.picklist(['file', 'clipboard']),
  }),
]);

/** The server checks the values against the kind's options. */
const choices = v.record(v.string(), v.optional(v.union([v.string(), v.number(), v.boolean()])));

const collocationChoices = v.partial(
  v.object({
    measure: v.picklist(MEASURES),
    top: index,
    minCount: index,
    word: v.string(),
    pattern: v.string(),
    triples: v.boolean(),
    window: index,
    ignoreCase: v.boolean(),
    skipPunctuation: v.boolean(),
    tokenized: v.boolean(),
  }),
);

const file = v.object({ uri: v.string() });

const report = v.variant('kind', [
  v.object({ kind: v.literal('collocations'), choices: collocationChoices, other: v.optional(file) }),
  v.object({ kind: v.literal('overview') }),
  v.object({ kind: v.literal('cross-validation'), folds: index, of: v.optional(v.string()) }),
  v.object({ kind: v.literal('agreement'), other: file }),
  v.object({ kind: v.literal('samples'), count: index, seed: index }),
  v.object({ kind: v.literal('smoothings'), of: v.string(), choices }),
  v.object({ kind: v.literal('alphas'), choices }),
  v.object({ kind: v.literal('evaluation'), gold: v.object({ uri: v.string() }) }),
  v.object({ kind: v.literal('held-out'), of: v.optional(v.string()), choices }),
]);

/** With `draw`, the sentence is followed through the model's automaton. */
const common = { verb, pins: v.optional(v.array(pins)), draw: v.optional(v.boolean()) };
const atPlace = { ...common, uri: v.string(), position };

/** `uri` is where the sentence comes from. That file is the model as long as none is chosen. */
const subject = v.variant('kind', [
  /** `model` takes precedence over the chosen one. */
  v.object({
    kind: v.literal('typed'),
    ...common,
    uri: v.optional(v.string()),
    model: v.optional(v.string()),
    sentence,
    other: v.optional(sentence),
  }),
  /** The sentence at a place in a corpus or a treebank, as `model` or else the chosen one analyses it. */
  v.object({ kind: v.literal('sentence'), ...atPlace, model: v.optional(v.string()) }),
  /** The tree at a place in a treebank, as it is written. */
  v.object({ kind: v.literal('tree'), ...atPlace }),
  /** The tree at a place in a treebank, compared with the parser's tree. */
  v.object({ kind: v.literal('comparison'), ...atPlace }),
  /** The sentence of an `# accept:` or `# reject:` line, as its own grammar analyses it. */
  v.object({ kind: v.literal('expectation'), ...atPlace }),
  v.object({ kind: v.literal('selection'), ...common, uri: v.string(), range, selected: index }),
  /** A report on the model or the corpus at `uri`. One that `isSlow` takes minutes to make. */
  v.object({ kind: v.literal('report'), ...common, uri: v.string(), report, isSlow: v.optional(v.boolean()) }),
  /** The likely errors of the file, folder or corpus at `uri`. */
  v.object({ kind: v.literal('audit'), ...common, uri: v.string() }),
  /** The curve of the parser that is being trained on the treebank at `uri`. */
  v.object({ kind: v.literal('training'), ...common, uri: v.string() }),
  /** A classification of `text`, or else of the whole document. */
  v.object({
    kind: v.literal('classification'),
    ...common,
    uri: v.string(),
    text: v.optional(v.string()),
    models: v.array(v.string()),
  }),
  /** A re-estimation on the sentences at `uri`. It starts from `model`, or from a random model with `states` states. */
  v.object({
    kind: v.literal('reestimation'),
    ...common,
    uri: v.string(),
    model: v.optional(v.string()),
    keepBrackets: v.optional(v.boolean()),
    states: v.optional(index),
    seed: v.optional(index),
  }),
]);

/** A search that starts from the file or folder at `uri`. */
const search = v.object({
  uri: v.string(),
  pattern: v.string(),
  scope: v.optional(scope),
  tokenized: v.optional(v.boolean()),
  wrapped: v.optional(v.boolean()),
  only: v.optional(tallyRow),
});

/** `pinned` is absent where there is no cursor to follow. */
const state = v.object({ subject, pinned: v.optional(v.boolean()), search: v.optional(search) });

/** What the panel is about: enough to compute its content again, after an edit or a reload. */
export type Subject = v.InferOutput<typeof subject>;
export type SubjectOf<Kind extends Subject['kind']> = Extract<Subject, { kind: Kind }>;
export type Search = v.InferOutput<typeof search>;
export type PanelState = v.InferOutput<typeof state>;

export const readSuspectName = (data: unknown): SuspectName => v.parse(v.object({ audit: index, index }), data);

export function readMessage(data: unknown): PanelMessage | undefined {
  const result = v.safeParse(message, data);
  return result.success ? result.output : undefined;
}

/** The state comes back through the webview, perhaps from another version of the extension. */
export function readState(data: unknown): PanelState | undefined {
  const result = v.safeParse(state, data);
  return result.success ? result.output : undefined;
}
