import { conflictsIn } from '../../protocol/conflicts';
import { CorpusTotals } from '../formats/corpus-totals';
import { isGrammarFormat } from '../formats/detect';
import { readGrammar, type WrittenGrammar } from '../formats/grammar/written-grammar';
import { hasStop, isChain, stateSymbols } from '../formats/markov/read-markov';
import { isChomskyNormalForm } from '../grammar/grammar';
import { ABILITIES } from '../models/abilities';
import type { BackOffTables } from '../models/ngram/back-off-model';
import { arpaSizes, arpaTables } from '../models/ngram/open-arpa';
import { warnOfBroken } from '../sources/annotated-sentences';
import { collectingBroken, leftOutConflict } from '../sources/left-out';
import { countUnreviewed } from '../sources/review/unreviewed';
import { asText, sentencesOf, type Source, type TextSource } from '../sources/source';
import { textUnits } from '../sources/text-units';
import { canonical } from '../text/spelling';
import { splitAtSpaces } from '../text/tokenizer';
import { UserError } from '../util/errors';
import { FileError } from '../util/file-errors';
import type { Warn } from '../util/monitor';

export type Statistics = Record<string, string | number | boolean | null>;

function grammarStatistics(grammar: WrittenGrammar): Statistics {
  if (grammar.layout.isMarkov) {
    const { words, numbers } = grammar;
    return {
      rules: grammar.rules.length,
      states: stateSymbols(grammar).length,
      words: words.length,
      numbers: numbers.kind,
      chain: isChain(grammar),
      stop: hasStop(grammar),
    };
  }
  return {
    rules: grammar.rules.length,
    symbols: grammar.definitions.length,
    words: grammar.words.length,
    start: grammar.symbols[grammar.start] ?? null,
    numbers: grammar.numbers.kind,
    cnf: isChomskyNormalForm(grammar),
  };
}

function arpaStatistics(tables: BackOffTables): Statistics {
  return { order: tables.order, ...arpaSizes(tables) };
}

function modelStatistics(source: TextSource, warn: Warn): Statistics {
  const { format, lines, encoding } = source;
  if (isGrammarFormat(format)) for (const { first } of conflictsIn(lines)) warn(leftOutConflict(source.name, first));
  return {
    format: format.name,
    layout: format.description,
    encoding: encoding?.name ?? null,
    ...(isGrammarFormat(format)
      ? grammarStatistics(readGrammar(lines, format.layout))
      : arpaStatistics(arpaTables(source, { report: () => {}, warn }))),
  };
}

/** Counts the unreviewed sentences. A damaged list gives a warning and null, so the other figures are still shown. */
function unreviewedIn(source: TextSource, warn: Warn): number | null {
  try {
    return countUnreviewed([source]);
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    warn(error.message);
    return null;
  }
}

/** Measures one written model, or any number of corpora taken together. */
export function statistics(sources: Iterable<Source>, warn: Warn = () => {}): Statistics {
  const totals = new CorpusTotals();
  const words = new Set<string>();
  const [formats, layouts, encodings] = [new Set<string>(), new Set<string>(), new Set<string | undefined>()];
  let model: TextSource | undefined;
  let files = 0;
  let unreviewed: number | null = 0;
  for (const read of sources) {
    const source = asText(read);
    files++;
    formats.add(source.format.name);
    layouts.add(source.format.description);
    encodings.add(source.encoding?.name);
    if (ABILITIES[source.format.name].isModel) model = source;
    for (const [line] of source.format.name === 'text' ? textUnits(source.lines) : []) {
      const tokens = splitAtSpaces(source.lines[line]);
      if (tokens.length === 0) continue;
      totals.add({ tags: tokens.map(() => null) });
      totals.untagged++;
      for (const word of tokens) words.add(canonical(word));
    }
    const broken: number[] = [];
    for (const sentence of sentencesOf(source, collectingBroken(source.name, broken, warn))) {
      totals.add(sentence);
      if (!sentence.isRaw) for (const word of sentence.words) words.add(canonical(word));
    }
    warnOfBroken(source.name, broken, warn);
    const count: number | null = unreviewed === null ? null : unreviewedIn(source, warn);
    unreviewed = count === null ? null : unreviewed! + count;
  }
  if (model && files > 1)
    throw new FileError(
      model.name,
      `${ABILITIES[model.format.name].description} is counted on its own, not with other files`,
    );
  if (model) return modelStatistics(model, warn);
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
    unreviewed,
  };
}
