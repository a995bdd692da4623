import { counted } from '../../protocol/numbers';
import { comparePositions } from '../../protocol/text';
import type { SkippedLines } from '../../protocol/views';
import type { WrittenGrammar } from '../formats/grammar/written-grammar';
import { listed, type Problem } from '../formats/problem';
import { shapeProblems } from './states';

/** The syntax errors and merge conflicts of a grammar or a Markov model, in order. Each of them hides rules. */
export function unreadableParts(grammar: WrittenGrammar): Problem[] {
  const problems = [...grammar.syntaxProblems, ...(grammar.layout.isMarkov ? shapeProblems(grammar) : [])];
  return problems.sort((a, b) => comparePositions(a.range.start, b.range.start));
}

/** Formats a problem with its line number, for use inside another message. */
export const atLine = ({ range, message }: Problem): string => `Line ${range.start.line + 1}: ${message}`;

/** Says which rules a model of this grammar lacks. Line numbers mean something only where the grammar is one file. */
export function skippedLines(grammar: WrittenGrammar, isOneFile: boolean): SkippedLines | undefined {
  const problems = unreadableParts(grammar);
  if (problems.length === 0) return undefined;
  const lines = [...new Set(problems.map(({ range }) => range.start.line))];
  const place = isOneFile
    ? `${lines.length === 1 ? 'line' : 'lines'} ${listed(lines.map((line) => String(line + 1)))}`
    : counted(lines.length, 'line');
  const cause = isOneFile && lines.length > 1 ? atLine(problems[0]) : problems[0].message;
  return { message: `Rules that cannot be read were skipped, on ${place}. ${cause}`, lines: isOneFile ? lines : [] };
}
