import { conflictsIn } from '../../protocol/conflicts';
import { counted } from '../../protocol/numbers';
import { removeUselessRules } from '../checks/useless-rules';
import { LAYER_NAMES } from '../corpus/layers';
import type { Layer, Sentence } from '../corpus/sentence';
import { readBlocks } from '../formats/blocks';
import type { CorpusFormat, LocatedSentence } from '../formats/corpus';
import { detectFormat, isCorpusFormat, type Format } from '../formats/detect';
import { writeGrammar } from '../formats/grammar/write-grammar';
import { readGrammar, type WrittenGrammar } from '../formats/grammar/written-grammar';
import { applyEdits, isBlank } from '../formats/lines';
import { normalFormText } from '../models/pcfg/normal-form';
import { leftOutConflict } from '../sources/left-out';
import type { TextSource } from '../sources/source';
import { textUnits } from '../sources/text-units';
import { splitAtSpaces } from '../text/tokenizer';
import { aboutFile, FileError } from '../util/file-errors';
import type { Warn } from '../util/monitor';
import { increment } from '../util/names';

export const CONVERSION_TARGETS = [
  'word-tag',
  'word_tag',
  'word|tag',
  'vertical',
  'conllu',
  'trees',
  'text',
  'pcfg',
  'cnf',
  'trimmed',
] as const;
export type ConversionTarget = (typeof CONVERSION_TARGETS)[number];

/** Reads a grammar to convert, and throws if a rule cannot be read. It warns of what rewriting the rules loses. */
export function grammarToConvert(source: TextSource, warn: Warn): WrittenGrammar {
  if (source.format.name !== 'pcfg') {
    throw new FileError(
      source.name,
      'only a grammar converts to pcfg or cnf; “train grammar” reads one off a treebank',
    );
  }
  const grammar = readGrammar(source.lines, source.format.layout);
  const [error] = grammar.syntaxProblems;
  if (error)
    throw new FileError(
      `${source.name}:${error.range.start.line + 1}`,
      `${error.message} Converting would lose this rule.`,
    );
  if (grammar.rules.length === 0) throw new FileError(source.name, 'it has no rules');
  const lost = {
    none: 'equal probabilities stand for its missing numbers',
    weights: 'probabilities stand for its weights',
    logarithms: 'probabilities stand for its logarithms',
    probabilities: undefined,
  }[grammar.numbers.kind];
  if (lost) warn(`${source.name}: ${lost}`);
  if (source.lines.some((line) => /(?:^|\s)#(?!\s*[-.\d]+\s*$)/.test(line)))
    warn(`${source.name}: its comments are not carried over`);
  return grammar;
}

/** Returns a grammar's text without its useless rules. */
function trimmedText({ name, text, lines, format }: TextSource, warn: Warn): string {
  if (format.name !== 'pcfg') throw new FileError(name, 'only a grammar has useless rules to remove');
  const { edits, note } = aboutFile(name, () => removeUselessRules(readGrammar(lines, format.layout)));
  if (edits.length > 0) warn(`${name}: ${note}`);
  return applyEdits(text, edits);
}

/** Yields the sentences of any text. It calls `lose` for content outside the sentences, such as comments. */
function* sentencesToConvert(
  { name, format, lines }: TextSource,
  lose: (layer: Layer) => void,
  warn: Warn,
): Generator<Omit<LocatedSentence, 'range'>> {
  if (format.name === 'pcfg')
    throw new FileError(
      name,
      'a grammar converts only to pcfg, cnf or trimmed, or if it is right-linear to dot or fst',
    );
  if (format.name === 'hmm') throw new FileError(name, 'a Markov model converts only to hmm or dot');
  if (format.name === 'arpa') throw new FileError(name, 'an n-gram model converts only to arpa');
  if (!isCorpusFormat(format)) {
    warn(`${name}: it reads as plain text, so it has no tags; --format overrides that`);
    for (const { first } of conflictsIn(lines)) warn(leftOutConflict(name, first));
    for (const [line] of textUnits(lines)) {
      const words = splitAtSpaces(lines[line]);
      yield { words, tags: words.map(() => null), isRaw: true };
    }
    return;
  }
  for (const { line, content, problems } of readBlocks(format.read, lines)) {
    const error = problems.find(({ severity }) => severity === 'error');
    if (content.length === 0 && error) warn(`${name}:${line + error.range.start.line + 1}: left out: ${error.message}`);
    else if (content.length === 0 && !isBlank(lines[line])) lose('sentenceMarkup');
    yield* content;
  }
}

/** Tests whether a written sentence reads back unchanged. This one test covers every clash with the notation. */
function survives(target: CorpusFormat, written: string, { words, tags }: Sentence): boolean {
  const [read] = target.read(written.split('\n'), 0).content as (LocatedSentence | undefined)[];
  return (
    read?.words.length === words.length &&
    words.every((word, at) => read.words[at] === word && (tags[at] ?? read.tags[at]) === read.tags[at])
  );
}

/** Names the layers that a conversion loses. Those of CoNLL-U are always lost together, and share one phrase. */
function lossNames(losses: ReadonlySet<Layer>, format: Format): string[] {
  const together = format.name === 'conllu' ? format.layers : [];
  const nameOf = (layer: Layer): string =>
    together.includes(layer) ? 'lemmas, features, dependencies, ranges and comments' : LAYER_NAMES[layer];
  return [...new Set([...losses].map(nameOf))];
}

/** Converts a file, and yields whole lines. It warns once for each kind of content that the target cannot hold. */
export function* convert(source: TextSource, to: ConversionTarget, warn: Warn): Generator<string, void, void> {
  if (to === 'pcfg') return yield writeGrammar(grammarToConvert(source, warn)).trimEnd();
  if (to === 'cnf') return yield normalFormText(source.name, grammarToConvert(source, warn), warn).text.trimEnd();
  if (to === 'trimmed') return yield trimmedText(source, warn).replace(/\n$/, '');
  if (to === source.format.name && (to === 'conllu' || to === 'vertical')) {
    for (const { first } of conflictsIn(source.lines))
      warn(`${source.name}:${first + 1}: copied a merge conflict as it is`);
    return yield source.lines.join('\n').trimEnd() + '\n';
  }

  const target = detectFormat([''], { format: to });
  const losses = new Set(isCorpusFormat(source.format) ? source.format.layers : []);
  // Besides words and tags, the writers write only trees.
  if (to === 'trees') losses.delete('tree');
  const changes = new Map<string, number>();
  for (const sentence of sentencesToConvert(source, (layer) => losses.add(layer), warn)) {
    if (sentence.words.length === 0 && !(sentence.tree && to === 'trees')) continue;
    for (const layer of sentence.skipped ?? []) losses.add(layer);
    const keepsSpaces = to === 'conllu' || to === 'vertical';
    const words = keepsSpaces ? sentence.words : sentence.words.map((word) => word.replaceAll(' ', '_'));
    if (words.some((word, at) => word !== sentence.words[at]))
      increment(changes, 'a space inside a word is written as “_”');
    if (!isCorpusFormat(target)) {
      if (!sentence.isRaw) losses.add('tags');
      yield words.join(' ');
      continue;
    }
    const written =
      sentence.isRaw && to === 'trees'
        ? words.join(' ')
        : aboutFile(source.name, () => target.write({ ...sentence, words }));
    if (to === 'trees' && !sentence.isRaw && words.some((word) => /[()]/.test(word)))
      increment(changes, 'a bracket is written as -LRB- or -RRB-');
    else if (!survives(target, written, { words, tags: sentence.tags }))
      increment(changes, `a word or tag clashes with the notation of ${to}, and will read back differently`);
    yield written + target.gap.slice(1);
  }
  if (losses.size > 0) warn(`${source.name}: ${to} does not hold its ${lossNames(losses, source.format).join('; ')}`);
  for (const [change, count] of changes) warn(`${source.name}: in ${counted(count, 'sentence')}, ${change}`);
}
