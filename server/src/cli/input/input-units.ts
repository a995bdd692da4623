import type { Words } from '../../core/formats/corpus';
import { isBlank } from '../../core/formats/lines';
import { givenTags } from '../../core/formats/tagged/inline-tokens';
import type { Model } from '../../core/interfaces/model';
import { bracketedText, type BracketedSentence } from '../../core/sources/given-brackets';
import { taggedLine } from '../../core/sources/split-text';
import { splitAtSpaces } from '../../core/text/tokenizer';
import type { ReadOptions } from '../../protocol/settings';

export interface TextOptions extends ReadOptions {
  tokenized?: boolean;
  wrapped?: boolean;
  keepTags?: boolean;
  /** Whether to keep the input's brackets. This keeps its tags too. */
  keepBrackets?: boolean;
}

/** The file and the line, counted from 1, where a sentence or a text starts. */
interface Place {
  file: string;
  line: number;
}

export type InputSentence = BracketedSentence & Place;

/** A sentence of an annotated file, or text that is not split yet. Any thread can split the text. */
export type InputUnit = InputSentence | ({ text: string } & Place);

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
  if (options.tokenized) return [{ words: splitAtSpaces(text) }];
  // A tagger's own output may be piped in.
  const tagged = text.includes('/') ? taggedLine(text, '/', (tag) => model.knowsTag(tag)) : undefined;
  return tagged ? [{ words: tagged.words }] : model.tokenizer.sentences(text).map((words) => ({ words }));
}

export function sentencesOfUnits(units: readonly InputUnit[], model: Model, options: TextOptions): InputSentence[] {
  const sentences: InputSentence[] = [];
  for (const unit of units) {
    const { file, line } = unit;
    const unitSentences: BracketedSentence[] = !('text' in unit)
      ? [unit]
      : options.keepBrackets
        ? bracketedText(unit.text, unit, model, options)
        : splitText(unit.text.replaceAll('\n', ' '), model, options);
    for (const { words, tags, brackets, fault } of unitSentences)
      if (words.length > 0 || fault) sentences.push({ words, tags, brackets, fault, file, line });
  }
  return sentences;
}
