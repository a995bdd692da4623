import { quote } from '../../core/formats/problem';
import { NO_TREE } from '../../core/formats/trees/write-trees';
import type { Decoded, Model } from '../../core/interfaces/model';
import { decodedRow, requireRanking, scoreRow } from '../../core/library/results';
import { aboutFile } from '../../core/util/file-errors';
import type { Warn } from '../../core/util/monitor';
import type { Verb } from '../../protocol/request-parts';
import type { InputSentence, TextOptions } from '../input/input-units';
import type { ModelOptions } from '../input/models';
import type { JsonOption } from '../options';

export type FilterOptions = ModelOptions & TextOptions & JsonOption;

/** Returns the output for some sentences, one line for each. */
export type LinesFor = (sentences: readonly InputSentence[], warn: Warn) => string[];

function scoreLines(model: Model, options: FilterOptions): LinesFor {
  return (sentences, warn) =>
    sentences.map(({ words, file, line }) => {
      const scored = scoreRow(model, words, options);
      if (scored.error) warn(`${file}:${line}: ${scored.error}`);
      if (options.json) return JSON.stringify(scored);
      if (!scored.error && scored.log10 === null && scored.unknown.length > 0)
        warn(`${file}:${line}: The model does not know ${[...new Set(scored.unknown)].map(quote).join(', ')}.`);
      return `${scored.error ? '?' : (scored.log10?.toFixed(6) ?? '-inf')}\t${words.join(' ')}`;
    });
}

/** Returns the result for a sentence with unbalanced brackets. It has no tree, like a sentence without a parse. */
function unreadable(error: string): Decoded {
  const details = { words: [], tree: null, unknown: [], log10: null, totalLog10: null, error };
  return { output: null, details: () => details };
}

function decodedLines(verb: Verb, model: Model, options: FilterOptions): LinesFor {
  const withDetails = options.json === true || options.posteriors === true;
  function lineFor({ words, fault, file, line }: InputSentence, decoded: Decoded, warn: Warn): string {
    if (fault) warn(fault);
    if (decoded.problem) warn(`${file}:${line}: ${decoded.problem}`);
    const { output, ranked } = decoded;
    if (options.best) aboutFile(options.model, () => requireRanking(decoded, options));
    if (withDetails) return JSON.stringify(decodedRow(decoded, options));
    // A sentence without a result has a line too, so that lines stay aligned.
    if (!options.best) return output ?? (verb === 'tag' ? words.join(' ') : NO_TREE);
    // A blank line ends each sentence's list.
    return `${(ranked ?? []).map((path) => `${path.log10!.toFixed(6)}\t${path.output}\n`).join('')}`;
  }
  return (sentences, warn) => {
    const all = model.decodeAll?.(
      sentences.filter(({ fault }) => !fault),
      { ...options, withDetails },
    );
    let next = 0;
    const decoded = (sentence: InputSentence): Decoded =>
      sentence.fault ? unreadable(sentence.fault) : (all?.[next++] ?? model.decode!(sentence, options));
    return sentences.map((sentence) => lineFor(sentence, decoded(sentence), warn));
  };
}

/** Returns the function that formats the output of `tag`, `parse` or `score`. */
export function resultLines(verb: Verb, model: Model, options: FilterOptions): LinesFor {
  return verb === 'score' ? scoreLines(model, options) : decodedLines(verb, model, options);
}
