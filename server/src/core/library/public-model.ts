import * as v from 'valibot';
import { DEFAULT_SETTINGS } from '../../protocol/settings';
import type { Sentence } from '../corpus/sentence';
import type { Words } from '../formats/corpus';
import type { Model as CoreModel } from '../interfaces/model';
import { savedText } from '../models/open-model';
import { sourceOfText, type Source } from '../sources/source';
import { UserError } from '../util/errors';
import { checkedOptions, checkedString, flag, TEXT_OPTIONS, wholeNumber } from './arguments';
import { publicCall } from './error';
import { decodedRow, MAX_BEST, MAX_WORDS, requireRanking, scoreRow } from './results';
import { corpusSentences } from './sentences';
import type { Model, ModelInput, ParseOptions, ParseResult, TagResult } from './types';

const ScoreOptions = v.strictObject({ maxWords: wholeNumber(1, MAX_WORDS) });
const TagOptions = v.strictObject({ keepTags: flag, best: wholeNumber(1, MAX_BEST) });
const ParseOptions = v.strictObject({ ...TagOptions.entries, ...ScoreOptions.entries, posteriors: flag });
const TextOptions = v.strictObject(TEXT_OPTIONS);

const WordList = v.pipe(v.array(v.pipe(v.string(), v.nonEmpty())), v.nonEmpty());
const TagList = v.array(v.nullable(v.pipe(v.string(), v.nonEmpty())));

function checkedSentence(sentence: ModelInput, keepTags = false): Words {
  const { words, tags } = (Array.isArray(sentence) ? { words: sentence } : (sentence ?? {})) as Record<string, unknown>;
  if (typeof sentence === 'string') throw new UserError('a sentence is an array of words; “tokenize” splits a text');
  if (!v.is(WordList, words)) throw new UserError('a sentence is an array of one or more words, none of them empty');
  if (!keepTags || tags === undefined) return { words: [...words] };
  if (!v.is(TagList, tags) || tags.length !== words.length)
    throw new UserError('the tags of a sentence are an array with a tag or null for each word');
  return { words: [...words], tags };
}

/** Leaves out the members that JSON would leave out. */
const plain = <Row extends object>(row: Row): Row =>
  Object.fromEntries(Object.entries(row).filter(([, value]) => value !== undefined)) as Row;

/** Wraps a model of the core, which came from these `sources`, for the library's callers. */
export function publicModel(model: CoreModel, sources: readonly Source[], warnings: string[]): Model {
  const defaultMaxWords = DEFAULT_SETTINGS.parser.maxWords;

  function decode(verb: 'tag' | 'parse', sentence: ModelInput, options: ParseOptions): TagResult | ParseResult {
    if (model.verb !== verb) {
      const kind = verb === 'tag' ? 'tagger' : 'parser';
      throw new UserError(`this model cannot ${verb}; train('${kind}', …) makes one that can`);
    }
    const run = { ...options, maxWords: options.maxWords ?? defaultMaxWords };
    const decoded = model.decode!(checkedSentence(sentence, options.keepTags), run);
    requireRanking(decoded, run);
    return plain({ ...decodedRow(decoded, run), problem: decoded.problem });
  }

  return {
    summary: model.summary,
    warnings,
    tokenize: (text, options) =>
      publicCall((): Sentence[] => {
        const source = sourceOfText('text', checkedString(text, 'text'), { format: 'text' });
        const refuse = (message: string): never => {
          throw new UserError(message);
        };
        const sentences = corpusSentences(source, checkedOptions(TextOptions, options), refuse, model.tokenizer);
        return sentences.map(({ words, tags }) => ({ words, tags }));
      }),
    tag: (sentence, options) =>
      publicCall(() => decode('tag', sentence, checkedOptions(TagOptions, options)) as TagResult),
    parse: (sentence, options) =>
      publicCall(() => decode('parse', sentence, checkedOptions(ParseOptions, options)) as ParseResult),
    score: (sentence, options) =>
      publicCall(() => {
        const { maxWords = defaultMaxWords } = checkedOptions(ScoreOptions, options);
        return plain(scoreRow(model, checkedSentence(sentence).words, { maxWords }));
      }),
    save: () => publicCall(() => new TextEncoder().encode(savedText(model, sources))),
  };
}
