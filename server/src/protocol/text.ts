/** A position in a text. As in LSP, it counts from 0, in UTF-16 code units. */
export interface Position {
  line: number;
  character: number;
}

export interface Range {
  start: Position;
  end: Position;
}

export interface TextEdit {
  range: Range;
  newText: string;
}

export function comparePositions(a: Position, b: Position): number {
  return a.line - b.line || a.character - b.character;
}

export interface LinkedPlace {
  uri: string;
  range: Range;
  /** How the text of `range` begins, with `\n` between lines. It is used to find the place again after an edit. */
  opening: string;
}
