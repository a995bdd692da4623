/** Works out the grammar that some edits would give, without applying them to a document. */
import type { TextEdit } from '../../protocol/text';
import { BlockList } from '../formats/blocks';
import { detectGrammarLayout, detectMarkovLayout } from '../formats/grammar/layout';
import { chooseNumberReading, probabilitiesOf } from '../formats/grammar/number-reading';
import { readNumber } from '../formats/grammar/numbers';
import { readStatement, type Statement } from '../formats/grammar/statements';
import { assembleGrammar, readGrammar, type WrittenGrammar } from '../formats/grammar/written-grammar';
import { applyEdits, splitLines, type Lines } from '../formats/lines';
import { sharedEnds } from '../util/shared-ends';

const editedLines = ({ lines }: WrittenGrammar, edits: TextEdit[]): Lines =>
  splitLines(applyEdits(lines.join('\n'), edits));

/** Reads the edited text from scratch, as if the file were opened again. */
export function rereadWhole(grammar: WrittenGrammar, edits: TextEdit[]): WrittenGrammar {
  const lines = editedLines(grammar, edits);
  return readGrammar(lines, grammar.layout.isMarkov ? detectMarkovLayout(lines) : detectGrammarLayout(lines));
}

/** Reads again only the statements from the first change to the last, in the same layout. */
export function rereadChanged(grammar: WrittenGrammar, edits: TextEdit[]): WrittenGrammar {
  const { layout, statements, lines: before } = grammar;
  const lines = editedLines(grammar, edits);
  let next = 0;
  const list = new BlockList<Statement>(
    (text, line) => (text === before ? { ...statements[next++] } : readStatement(text, line, layout)),
    before,
  );
  const ends = sharedEnds(before, lines);
  // A change must start on a line that both texts have.
  const line = Math.max(0, ends.head - 1);
  list.update(lines, { line, removed: before.length - ends.tail - line, added: lines.length - ends.tail - line });
  return assembleGrammar(list.blocks, lines, layout);
}

/**
 * Where each edit replaces one number with another, gives the grammar with the new numbers, and reads no line.
 * Its text and its ranges stay the old ones. It gives nothing where the numbers would then stand for something else.
 */
export function withNewNumbers(grammar: WrittenGrammar, edits: TextEdit[]): WrittenGrammar | undefined {
  const editsByStart = new Map(edits.map((edit) => [`${edit.range.start.line}:${edit.range.start.character}`, edit]));
  const lines = new Set(edits.map(({ range }) => range.start.line));
  let replaced = 0;
  const definitions = grammar.definitions.map((definition) => {
    if (!definition.rules.some(({ line, written }) => lines.has(line + (written.number?.range.start.line ?? 0))))
      return definition;
    const numbers = definition.rules.map(({ line, written: { number } }) => {
      const edit = number && editsByStart.get(`${line + number.range.start.line}:${number.range.start.character}`);
      const value = edit && edit.range.end.character === number.range.end.character && readNumber(edit.newText);
      if (!value) return number;
      replaced++;
      return { ...number, ...value };
    });
    const probabilities = probabilitiesOf(numbers, grammar.numbers);
    const rules = definition.rules.map((rule, at) => ({
      ...rule,
      ...probabilities[at],
      written: { ...rule.written, number: numbers[at] },
    }));
    return { ...definition, rules };
  });
  if (replaced < edits.length) return undefined;
  const reading = chooseNumberReading(
    definitions.map(({ rules }) => rules),
    {
      declaresWeights: grammar.statements.some(({ content }) => content.kind === 'weights'),
      isWeightFirst: grammar.layout.isWeightFirst,
    },
  );
  if (JSON.stringify(reading) !== JSON.stringify(grammar.numbers)) return undefined;
  return { ...grammar, definitions, rules: definitions.flatMap(({ rules }) => rules) };
}
