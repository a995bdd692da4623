import { createReadStream } from 'node:fs';
import type { Command } from 'commander';
import { detectFormat, isCorpusFormat, isGrammarFormat } from '../formats/detect';
import { decodeStream, describeGuess } from '../formats/encoding';
import { isBlank, splitLines } from '../formats/lines';
import { givenTags } from '../formats/tagged/inline-tokens';
import { FileError, naming } from '../jobs/files';
import { bracketedSentences, bracketedText } from '../jobs/given-brackets';
import type { Model, Words } from '../jobs/model';
import { sniffFormat } from '../jobs/sniff';
import { asText, sentencesOf, sourceOfText, type TextSource } from '../jobs/source';
import { strippingNote } from '../jobs/word-sentences';
import { splitAtSpaces } from '../models/text/tokenizer';
import type { ReadOptions } from '../protocol/settings';
import { filesOf, optionsFor, readInputs } from './inputs';
import { addSplittingOptions } from './options';
import { warn } from './terminal';

const STANDARD_INPUT = 'standard input';
const LARGE_BATCH = 1024;

export interface TextOptions extends ReadOptions {
  tokenized?: boolean;
  wrapped?: boolean;
  keepTags?: boolean;
  /** It keeps the tags too. */
  keepBrackets?: boolean;
}

/** With the place where it starts, as `file:line`. */
export type InputSentence = Words & { file: string; line: number };

export function addTextOptions(command: Command): void {
  addSplittingOptions(command.argument('[file]', 'text, an annotated file or a folder; standard input if absent'));
}

function splitText(text: string, model: Model, options: TextOptions): Words[] {
  if (isBlank(text)) return [];
  if (options.keepTags) {
    const given = givenTags(splitAtSpaces(text), '/', (tag) => model.knowsTag(tag));
    if (given.tags.some((tag) => tag !== null)) {
      const tokens = given.words.map((word, at) =>
        given.tags[at] !== null || options.tokenized ? [word] : model.tokenizer.words(word),
      );
      return [{ words: tokens.flat(), tags: tokens.flatMap((words, at) => words.map(() => given.tags[at])) }];
    }
  }
  return options.tokenized
    ? [{ words: splitAtSpaces(text) }]
    : model.tokenizer.sentences(text).map((words) => ({ words }));
}

/** Whole lines, as they arrive. */
async function* lineBatches(chunks: AsyncIterable<string>): AsyncGenerator<string[]> {
  let rest = '';
  for await (const chunk of chunks) {
    // A final CR waits, since its LF may come with the next chunk.
    const cut = Math.max(chunk.lastIndexOf('\n'), chunk.slice(0, -1).lastIndexOf('\r')) + 1;
    if (cut > 0) yield splitLines(rest + chunk.slice(0, cut)).slice(0, -1);
    rest = cut > 0 ? chunk.slice(cut) : rest + chunk;
  }
  yield [...splitLines(rest), ''];
}

async function* streamedSentences(
  file: string,
  chunks: AsyncIterable<string>,
  model: Model,
  options: TextOptions,
): AsyncGenerator<InputSentence[], void> {
  let line = 0;
  let paragraph: string[] = [];
  for await (const lines of lineBatches(chunks)) {
    const batch: InputSentence[] = [];
    for (const text of lines) {
      line++;
      paragraph.push(text);
      if (options.wrapped && !isBlank(text)) continue;
      const first = line - paragraph.length + 1;
      const sentences = options.keepBrackets
        ? bracketedText(paragraph.join('\n'), { file, line: first }, model, options, warn)
        : splitText(paragraph.join(' '), model, options);
      for (const { words, tags, brackets } of sentences) batch.push({ words, tags, brackets, file, line: first });
      paragraph = [];
    }
    yield batch;
  }
}

function* annotatedSentences(source: TextSource, model: Model, options: TextOptions): Generator<InputSentence[], void> {
  const file = source.name;
  if (options.keepBrackets) {
    for (const sentence of bracketedSentences(source, model, options, warn)) yield [{ ...sentence, file }];
    return;
  }
  const note = options.tokenized && !options.format && strippingNote(source);
  if (note) warn(note);
  for (const { words, tags, isRaw, line } of sentencesOf(source, (at) =>
    warn(`${file}:${at + 1}: left out: it has errors`),
  )) {
    const sentences = isRaw
      ? splitText(source.lines[line], model, options)
      : [{ words, tags: options.keepTags ? tags : undefined }];
    yield sentences
      .filter((sentence) => sentence.words.length > 0)
      .map((sentence) => ({ ...sentence, file, line: line + 1 }));
  }
}

/** A model that uses every core needs many sentences at a time. */
function* inLargeBatches(batches: Iterable<InputSentence[]>): Generator<InputSentence[], void> {
  const joined: InputSentence[] = [];
  for (const batch of batches) {
    for (const sentence of batch) joined.push(sentence);
    if (joined.length >= LARGE_BATCH) yield joined.splice(0);
  }
  yield joined;
}

async function* sentencesInFile(
  path: string | undefined,
  model: Model,
  options: TextOptions,
): AsyncGenerator<InputSentence[], void> {
  const name = path ?? STANDARD_INPUT;
  // Typed or piped text is Unicode more often than not, whatever the model's file is in.
  const read =
    path === undefined ? { format: options.format, legacyEncoding: options.encoding } : optionsFor(path, options);
  const format = read.format
    ? detectFormat([''], { format: read.format })
    : path === undefined
      ? undefined
      : sniffFormat(path, read);
  if (format && isGrammarFormat(format))
    throw new FileError(name, 'it reads as a grammar, not as text; --format text overrides that');
  if (format && isCorpusFormat(format) && path !== undefined) {
    return yield* inLargeBatches(annotatedSentences(asText([...readInputs([path], options)][0]), model, options));
  }
  const chunks = decodeStream(path === undefined ? process.stdin : createReadStream(path), read, (guess) =>
    warn(`${name}: ${describeGuess(guess)}`),
  );
  if (!format || !isCorpusFormat(format)) return yield* streamedSentences(name, chunks, model, options);
  let text = '';
  for await (const chunk of chunks) text += chunk;
  yield* inLargeBatches(annotatedSentences(sourceOfText(name, text, options), model, options));
}

/** The sentences of a file, a folder or standard input, in batches, as they arrive. */
export async function* readSentences(
  path: string | undefined,
  model: Model,
  options: TextOptions,
): AsyncGenerator<InputSentence[], void> {
  for (const file of path === undefined || path === '-' ? [undefined] : filesOf(path)) {
    try {
      yield* sentencesInFile(file, model, options);
    } catch (error) {
      throw naming(file ?? STANDARD_INPUT, error);
    }
  }
}
