import { CorpusTotals } from '../formats/corpus-totals';
import { isGrammarFormat, type GrammarFormat } from '../formats/detect';
import { readGrammar } from '../formats/grammar/written-grammar';
import { hasStop, isChain, stateSymbols } from '../formats/markov/read-markov';
import { isChomskyNormalForm } from '../models/pcfg/grammar';
import { canonical } from '../models/text/spelling';
import { splitAtSpaces } from '../models/text/tokenizer';
import { FileError } from './files/files';
import { asText, sentencesOf, type Source, type TextSource } from './sources/source';

export type Statistics = Record<string, string | number | boolean | null>;

function grammarStatistics({ lines, format, encoding }: TextSource): Statistics {
  const grammar = readGrammar(lines, (format as GrammarFormat).layout);
  const shared = {
    format: format.name,
    layout: format.description,
    encoding: encoding?.name ?? null,
    rules: grammar.rules.length,
  };
  if (grammar.layout.isMarkov) {
    const { words, numbers } = grammar;
    return {
      ...shared,
      states: stateSymbols(grammar).length,
      words: words.length,
      numbers: numbers.kind,
      chain: isChain(grammar),
      stop: hasStop(grammar),
    };
  }
  return {
    ...shared,
    symbols: grammar.definitions.length,
    words: grammar.words.length,
    start: grammar.symbols[grammar.start] ?? null,
    numbers: grammar.numbers.kind,
    cnf: isChomskyNormalForm(grammar),
  };
}

/** The size of one grammar, or of any number of corpora taken together. */
export function statistics(sources: Iterable<Source>): Statistics {
  const totals = new CorpusTotals();
  const words = new Set<string>();
  const [formats, layouts, encodings] = [new Set<string>(), new Set<string>(), new Set<string | undefined>()];
  let grammar: TextSource | undefined;
  let files = 0;
  for (const read of sources) {
    const source = asText(read);
    files++;
    formats.add(source.format.name);
    layouts.add(source.format.description);
    encodings.add(source.encoding?.name);
    if (isGrammarFormat(source.format)) grammar = source;
    const plainLines =
      source.format.name === 'text' || source.format.name === 'arpa'
        ? source.lines.map(splitAtSpaces).filter(({ length }) => length > 0)
        : [];
    for (const tokens of plainLines) totals.add({ tags: tokens.map(() => null) });
    totals.untagged += plainLines.length;
    for (const tokens of plainLines) for (const word of tokens) words.add(canonical(word));
    for (const sentence of sentencesOf(source)) {
      totals.add(sentence);
      if (!sentence.isRaw) for (const word of sentence.words) words.add(canonical(word));
    }
  }
  if (grammar && files > 1) throw new FileError(grammar.name, 'a grammar is counted on its own, not with other files');
  if (grammar) return grammarStatistics(grammar);
  const { sentences, tokens, untagged, tagCounts } = totals;
  return {
    format: [...formats].join('+'),
    layout: [...layouts].join('; '),
    encoding: [...encodings].join(', '),
    files,
    sentences,
    tokens,
    words: words.size,
    tags: tagCounts.size,
    untagged,
  };
}
