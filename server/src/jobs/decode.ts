import { isFault, readPartialBrackets } from '../formats/trees/partial-brackets';
import type { Tree } from '../models/tree';
import type { AnnotatedSentence } from '../protocol/model-requests';
import type { Pins } from '../protocol/request-parts';
import { givenWords } from './sources/given-brackets';
import type { Model, RunOptions } from './model';
import { splitInput, type TextInput } from './sources/split-text';

export interface DecodeRequest {
  inputs: TextInput[];
  keepTags: boolean;
  pins?: Pins[];
}

export interface DecodedSentence extends AnnotatedSentence {
  tags?: string[];
  tree?: Tree;
  /** The tags that the model was held to. */
  kept?: (string | null)[];
}

export function pinsFor(words: readonly string[], pins: readonly Pins[] = []): Pins['tags'] | undefined {
  const own = pins.find(
    (pin) => pin.words.length === words.length && pin.words.every((word, at) => word === words[at]),
  );
  return own && words.map((_, at) => own.tags[at] ?? null);
}

function decodeBracketed(model: Model, { text }: TextInput, run: RunOptions): DecodedSentence {
  const read = readPartialBrackets(text);
  if (isFault(read))
    return { sentence: { text }, output: null, problem: `At character ${read.offset + 1}: ${read.message}` };
  const given = givenWords(read, model);
  const { output, problem, tree } = model.decode!(given, run);
  return { sentence: { text, words: given.words, tags: given.tags }, output, problem, tree, kept: given.tags };
}

/** The sentences of one input, since raw text may hold several. `onSentence` is told the share that is done. */
export function decodeInput(
  model: Model,
  input: TextInput,
  { keepTags, pins }: Omit<DecodeRequest, 'inputs'>,
  run: RunOptions,
  onSentence?: (fraction: number) => void,
): DecodedSentence[] {
  if (input.isBracketed) return [decodeBracketed(model, input, run)];
  const sentences = splitInput(model, input);
  return sentences.map(({ text, words, tags: given }, index) => {
    onSentence?.(index / sentences.length);
    const kept = pinsFor(words, pins) ?? (keepTags ? given : undefined);
    const { output, problem, tags, tree } = model.decode!({ words, tags: kept, brackets: input.brackets }, run);
    return {
      sentence: { text, words, tags: input.tags || given.some(Boolean) ? given : undefined },
      output,
      problem,
      tags,
      tree,
      kept,
    };
  });
}
