// The library: what `import … from 'treellis'` gives. The command line shares the functions in library/.
import * as v from 'valibot';
import { DEFAULT_SETTINGS, type ReadOptions } from '../protocol/settings';
import { checkedOptions, checkedString, READ_OPTIONS, sourcesOf, TEXT_OPTIONS } from './library/arguments';
import { publicCall } from './library/error';
import { loadedModel, trainedModel } from './library/models';
import { monitorFor } from './library/monitor';
import { problemRows } from './library/problems';
import { hitRow, Search } from './library/search';
import { corpusSentences } from './library/sentences';
import type {
  CheckOptions,
  Input,
  Model,
  Problem,
  ReadResult,
  SearchHit,
  SearchResult,
  TextOptions,
  TrainOptions,
} from './library/types';
import { asCorpus } from './models/abilities';
import { asText } from './sources/source';
import { FileError } from './util/file-errors';

export { TreellisError } from './library/error';
export type * from './library/types';
export type { Column, ColumnKey, ColumnName, Dependencies, EmptyNode, Sentence } from './corpus/sentence';
export type { LabelledSpan } from './corpus/spans';
export type { Tree } from './corpus/tree';
export type { Contraction } from './text/contractions';
export type { ReadOptions, Severity } from '../protocol/settings';

const TOLERANCE = 'must be a number from 0 up to 1';
const Tolerance = v.pipe(v.number(TOLERANCE), v.minValue(0, TOLERANCE), v.ltValue(1, TOLERANCE));
const CheckSchema = v.strictObject({ ...READ_OPTIONS, tolerance: v.optional(Tolerance) });
const TextSchema = v.strictObject({ ...READ_OPTIONS, ...TEXT_OPTIONS });

/** Lints corpora, treebanks, grammars and ARPA models. Input without problems gives an empty array. */
export function check(input: Input, options?: CheckOptions): Promise<Problem[]> {
  return publicCall((names) => {
    const { tolerance = DEFAULT_SETTINGS.check.tolerance, ...reading } = checkedOptions(CheckSchema, options);
    return sourcesOf(input, reading, names)
      .map(asText)
      .flatMap((source) => {
        if ('isForeign' in source.format) throw new FileError(source.name, `it is ${source.format.description}`);
        return problemRows(source, { ...DEFAULT_SETTINGS.check, tolerance });
      });
  });
}

/** Reads the sentences of corpora, treebanks or plain text, with all their annotation. */
export function read(input: Input, options?: ReadOptions & TextOptions): Promise<ReadResult> {
  return publicCall((names) => {
    const checked = checkedOptions(TextSchema, options);
    const sources = asCorpus(sourcesOf(input, checked, names));
    const { monitor, warnings } = monitorFor(sources);
    return { sentences: sources.flatMap((source) => corpusSentences(source, checked, monitor.warn)), warnings };
  });
}

/** Finds trees by a Tregex pattern such as `NP < PP`, or tokens by a CQL query such as `[tag="JJ"]+`. */
export function search(pattern: string, input: Input, options?: ReadOptions & TextOptions): Promise<SearchResult> {
  return publicCall((names) => {
    const job = new Search(checkedString(pattern, 'pattern'));
    const checked = checkedOptions(TextSchema, options);
    const sources = sourcesOf(input, checked, names);
    const { monitor, warnings } = monitorFor(sources);
    const hits: SearchHit[] = [];
    for (const [sentence, source] of job.sentences(sources, checked, monitor))
      for (const hit of job.finder.hitsIn(sentence, source)) hits.push(hitRow(hit));
    return { hits, warnings: [...warnings, ...job.closingWarnings()] };
  });
}

/**
 * Opens whatever the command takes as `--model`: a saved model, a grammar, an `.hmm` or `.arpa` file, or annotated
 * files. Those are trained on at once, a corpus as a tagger and a treebank as a parser.
 */
export function load(input: Input, options?: ReadOptions): Promise<Model> {
  return publicCall((names) => loadedModel(input, options, names));
}

/** Trains a model. The `kind` is one that `treellis train` takes, such as `tagger`, `parser` or `lm`. */
export function train(kind: string, input: Input, options?: TrainOptions): Promise<Model> {
  return publicCall((names) => trainedModel(kind, input, options, names));
}
