import type { Position } from '../../../protocol/text';
import { contentRange, rangeOnLine, type Lines } from '../lines';
import { problem, type Fix, type Problem } from '../problem';
import { indentOf } from './extent';

interface OpenBracket extends Position {
  /** With tabs expanded. */
  column: number;
}

const TAB_WIDTH = 8;

/**
 * The problem of a tree whose brackets do not balance. It stands where the brackets first disagree with the
 * indentation, which is nearly always the line at fault; the place where counting fails is often far from it.
 */
export function unbalancedBracket(lines: Lines): Problem {
  const open: OpenBracket[] = [];
  /** The first lines that leave a bracket open, or close one too early, judging by the next line's indentation. */
  let leftOpen: number | undefined;
  let closedEarly: number | undefined;
  let stray: Position | undefined;
  let lastClosed: OpenBracket | undefined;
  let previous = 0;

  lines.forEach((text, line) => {
    const indent = indentOf(text);
    if (indent < 0) return;
    for (let character = 0, column = 0; character < text.length; character++) {
      if (text[character] === '(') {
        if (character === indent && line > 0) {
          if (column > 0 && column <= (open.at(-1)?.column ?? -1)) leftOpen ??= previous;
          if (lastClosed && column > lastClosed.column) closedEarly ??= previous;
        }
        open.push({ line, character, column });
        lastClosed = undefined;
      } else if (text[character] === ')') {
        lastClosed = open.pop();
        if (!lastClosed) stray ??= { line, character };
      }
      column = text[character] === '\t' ? column - (column % TAB_WIDTH) + TAB_WIDTH : column + 1;
    }
    previous = line;
  });

  const lastCharacterOf = (line: number): Problem['range'] => {
    const { character } = contentRange(line, lines[line]).end;
    return rangeOnLine(line, character - 1, character);
  };
  if (stray) {
    const range =
      closedEarly === undefined
        ? rangeOnLine(stray.line, stray.character, stray.character + 1)
        : lastCharacterOf(closedEarly);
    const isBracket = lines[range.start.line][range.start.character] === ')';
    const fixes = (): Fix[] => (isBracket ? [{ title: 'Remove this bracket', edits: [{ range, newText: '' }] }] : []);
    return problem('unbalanced-bracket', range, 'This tree has a closing bracket too many, probably here.', { fixes });
  }
  const range = lastCharacterOf(leftOpen ?? previous);
  const added = ')'.repeat(leftOpen === undefined ? open.length : 1);
  const fixes = (): Fix[] => [
    {
      title: `Add “${added.slice(0, 20)}” here`,
      edits: [{ range: { start: range.end, end: range.end }, newText: added }],
    },
  ];
  const lack = open.length === 1 ? 'a closing bracket' : `${open.length} closing brackets`;
  return problem('unbalanced-bracket', range, `This tree lacks ${lack}, probably here.`, { fixes });
}
