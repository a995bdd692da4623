import type { AnnotatedSentence } from '../../protocol/model-requests';
import type { Pins } from '../../protocol/request-parts';
import type { Tree } from '../corpus/tree';
import { isFault, readPartialBrackets } from '../formats/trees/partial-brackets';
import type { Model, RunOptions } from '../interfaces/model';
import { givenWords } from '../sources/given-brackets';
import { splitInput, type TextInput } from '../sources/split-text';

export interface DecodeRequest {
  inputs: TextInput[];
  /** Whether to keep the user's tags. A pin also keeps them, since it must change only its own word. */
  keepTags: boolean;
  pins?: Pins[];
}

export interface DecodedSentence extends AnnotatedSentence {
  tags?: string[];
  tree?: Tree;
  /** The tags that the model had to keep. */
  kept?: (string | null)[];
  /** Says which of the model's rules could not be read, and so had no part in the result. */
  skipped?: string;
}

type Tags = readonly (string | null)[];

function pinsFor(words: readonly string[], pins: readonly Pins[] = []): Pins | undefined {
  return pins.find((pin) => pin.words.length === words.length && pin.words.every((word, at) => word === words[at]));
}

export function hasPins(pins: readonly Pins[] = []): boolean {
  return pins.some(({ tags }) => tags.some((tag) => tag !== null));
}

/** Returns the tags that a model must keep: each word's pin, or else the tag that the user `wrote` for it. */
export function heldTags(words: readonly string[], wrote: Tags | undefined, pins?: readonly Pins[]): (string | null)[] {
  const pinned = pinsFor(words, pins)?.tags;
  return words.map((_, at) => pinned?.[at] ?? wrote?.[at] ?? null);
}

function decodeBracketed(model: Model, { text }: TextInput, run: RunOptions): DecodedSentence {
  const read = readPartialBrackets(text);
  if (isFault(read))
    return { sentence: { text }, output: null, problem: `At character ${read.offset + 1}: ${read.message}` };
  const given = givenWords(read, model);
  const { output, problem, tree } = model.decode!(given, run);
  return {
    sentence: { text, words: given.words, tags: given.tags },
    output,
    problem,
    tree,
    kept: given.tags,
    skipped: model.skipped?.message,
  };
}

/** Decodes the sentences of one input; raw text may hold several. `onSentence` receives the fraction that is done. */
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
    const kept = keepTags || hasPins(pins) ? heldTags(words, given, pins) : undefined;
    const shown = pinsFor(words, pins)?.shown;
    const fixed = shown ? words.map((_, at) => kept?.[at] ?? shown[at]) : kept;
    const { output, problem, tags, tree } = model.decode!({ words, tags: fixed, brackets: input.brackets }, run);
    return {
      sentence: { text, words, tags: input.tags || given.some(Boolean) ? given : undefined },
      output,
      problem,
      tags,
      tree,
      kept,
      skipped: model.skipped?.message,
    };
  });
}
