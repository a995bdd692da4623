import { checkGrammar } from '../checks/grammar';
import { problemsOf, readBlocks } from '../formats/blocks';
import { isCorpusFormat } from '../formats/detect';
import { readGrammar } from '../formats/grammar/written-grammar';
import { comparePositions } from '../formats/lines';
import type { Problem } from '../formats/problem';
import { FileError } from './files';
import type { TextSource } from './source';

export function checkSource({ name, format, lines }: TextSource, tolerance: number): Problem[] {
  if (format.name === 'text') {
    throw new FileError(
      name,
      'it reads as plain text, not as a corpus, a treebank or a grammar; --format overrides that',
    );
  }
  const problems = isCorpusFormat(format)
    ? problemsOf(readBlocks(format.read, lines))
    : checkGrammar(readGrammar(lines), tolerance);
  return problems.sort((a, b) => comparePositions(a.range.start, b.range.start));
}
