import { conflictsIn } from '../../protocol/conflicts';
import type { CheckSettings } from '../../protocol/settings';
import { comparePositions } from '../../protocol/text';
import { failedExpectations, testExpectations } from '../checks/expectations';
import { checkGrammar } from '../checks/grammar';
import { applyPolicy, tagSetOf } from '../checks/policy';
import { suspectTags, unknownTags } from '../checks/tags';
import { readBlocks } from '../formats/blocks';
import type { CorpusFormat } from '../formats/corpus';
import { CorpusTotals } from '../formats/corpus-totals';
import { isCorpusFormat } from '../formats/detect';
import { describeGuess } from '../formats/encoding';
import { readGrammar, type WrittenGrammar } from '../formats/grammar/written-grammar';
import { conflictProblem } from '../formats/merge-conflicts';
import { readAs, shiftProblem, type Problem } from '../formats/problem';
import { checkArpa } from '../models/ngram/check-arpa';
import { sentencesOf, type TextSource } from '../sources/source';
import { aboutFile, FileError } from '../util/file-errors';
import { watchHeap } from '../util/heap-limit';

function checkCorpus(source: TextSource, format: CorpusFormat, settings: CheckSettings): Problem[] {
  const problems = format.doubt ? [readAs(source.lines, format.doubt)] : [];
  const totals = new CorpusTotals();
  for (const block of readBlocks(format.read, source.lines)) {
    aboutFile(source.name, watchHeap);
    for (const found of block.problems) problems.push(shiftProblem(found, block.line));
    for (const sentence of block.content) totals.add(sentence);
  }
  const suspects = suspectTags(totals.tagCounts, tagSetOf(source.lines, settings));
  if (suspects.size === 0) return problems;
  for (const sentence of sentencesOf(source))
    for (const found of unknownTags(sentence, sentence.blockLine, suspects)) problems.push(found);
  return problems;
}

function checkAndTest(grammar: WrittenGrammar, { tolerance }: CheckSettings): Problem[] {
  return [...checkGrammar(grammar, tolerance), ...failedExpectations(grammar, testExpectations(grammar))];
}

export function checkSource(source: TextSource, settings: CheckSettings): Problem[] {
  const { name, format, lines, encoding } = source;
  if (format.name === 'text') {
    const conflicts = conflictsIn(lines).map((conflict) => conflictProblem(lines, conflict));
    if (conflicts.length > 0) return applyPolicy(conflicts, lines, settings);
    throw new FileError(
      name,
      'it reads as plain text, not as a corpus, a treebank or a grammar; --format overrides that',
    );
  }
  if (format.name === 'arpa') return applyPolicy(checkArpa(lines), lines, settings);
  const problems = isCorpusFormat(format)
    ? checkCorpus(source, format, settings)
    : checkAndTest(readGrammar(lines, format.layout), settings);
  if (encoding?.isGuess) problems.unshift(readAs(lines, describeGuess(encoding)));
  return applyPolicy(problems, lines, settings).sort((a, b) => comparePositions(a.range.start, b.range.start));
}
