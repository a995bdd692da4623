/** The treebank that a grammar's header names. */
export interface GrammarSource {
  /** The name of the treebank's first file, without folders. */
  name: string;
  hasOtherFiles: boolean;
  isMarkovised: boolean;
}

/** How many lines are searched for the header, since users may add lines above it. */
export const HEADER_LINES = 50;

const HEADER = /^\s*#\s*(Markovised|Relative-frequency) grammar: .*?\. Read off (.+?)( and [\d,]+ other files?)?\.\s*$/;

export function grammarSource(lines: readonly string[]): GrammarSource | undefined {
  const header = lines
    .slice(0, HEADER_LINES)
    .map((line) => HEADER.exec(line))
    .find(Boolean);
  if (!header) return undefined;
  return { name: header[2], hasOtherFiles: Boolean(header[3]), isMarkovised: header[1] === 'Markovised' };
}
