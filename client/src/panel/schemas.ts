import * as v from 'valibot';
import type { PanelMessage } from '../../../server/src/protocol/panel';

const index = v.pipe(v.number(), v.safeInteger(), v.minValue(0));
const verb = v.picklist(['tag', 'parse']);
const position = v.object({ line: index, character: index });
const range = v.object({ start: position, end: position });

const sentence = v.object({
  text: v.string(),
  words: v.optional(v.array(v.string())),
  tags: v.optional(v.array(v.nullable(v.string()))),
});

const message: v.GenericSchema<unknown, PanelMessage> = v.variant('type', [
  v.object({ type: v.literal('ready') }),
  v.object({ type: v.literal('submit'), verb, sentence: v.string() }),
  v.object({ type: v.literal('setPinned'), pinned: v.boolean() }),
  v.object({ type: v.literal('chooseModel') }),
  v.object({ type: v.literal('cancel') }),
  v.object({ type: v.literal('selectResult'), index }),
  v.object({ type: v.literal('apply') }),
  v.object({ type: v.literal('copy') }),
  v.object({ type: v.literal('revealRule'), line: index }),
  v.object({ type: v.literal('selectRange'), range }),
]);

/** `uri` is where the sentence comes from. That file is the model as long as none is chosen. */
const subject = v.variant('kind', [
  v.object({ kind: v.literal('typed'), verb, uri: v.optional(v.string()), sentence }),
  /** The sentence at a place in a corpus or a treebank, as the model analyses it. */
  v.object({ kind: v.literal('sentence'), verb, uri: v.string(), position }),
  /** The tree at a place in a treebank, as it is written. */
  v.object({ kind: v.literal('tree'), verb, uri: v.string(), position }),
  v.object({ kind: v.literal('selection'), verb, uri: v.string(), range, selected: index }),
]);

/** `pinned` is absent where there is no cursor to follow. */
const state = v.object({ subject, pinned: v.optional(v.boolean()) });

/** What the panel is about: enough to compute its content again, after an edit or a reload. */
export type Subject = v.InferOutput<typeof subject>;
export type PanelState = v.InferOutput<typeof state>;

export function readMessage(data: unknown): PanelMessage | undefined {
  const result = v.safeParse(message, data);
  return result.success ? result.output : undefined;
}

/** The state comes back through the webview, perhaps from another version of the extension. */
export function readState(data: unknown): PanelState | undefined {
  const result = v.safeParse(state, data);
  return result.success ? result.output : undefined;
}
