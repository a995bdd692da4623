import type { Mention } from '../../core/formats/grammar/mentions';
import { writeSymbol } from '../../core/formats/grammar/write-grammar';
import { emissionsName, readGrammar, type WrittenGrammar } from '../../core/formats/grammar/written-grammar';
import { applyEdits, rangeOnLine, splitLines } from '../../core/formats/lines';
import { quote } from '../../core/formats/problem';
import { isWord } from '../../core/grammar/grammar';
import { canonical } from '../../core/text/spelling';
import { UserError } from '../../core/util/errors';
import { conflictRefusal, conflictsIn } from '../../protocol/conflicts';
import type { Position, TextEdit } from '../../protocol/text';
import { mentionAt, mentionsOf } from './places';

export function renamedMention(grammar: WrittenGrammar, position: Position): Mention {
  const mention = mentionAt(grammar, position);
  if (!mention || isWord(mention.item)) throw new UserError('Only a symbol can be renamed.');
  if (grammar.layout.isMarkov && mention.item === grammar.start) throw new UserError('“start” is a keyword.');
  return mention;
}

const rulesByName = ({ rules, symbols, words }: WrittenGrammar): string =>
  JSON.stringify(
    rules.map(({ left, right }) => [
      symbols[left],
      ...right.map((item) => (isWord(item) ? [words[~item]] : symbols[item])),
    ]),
  );

export function renameEdits(grammar: WrittenGrammar, position: Position, newName: string): TextEdit[] {
  const { item } = renamedMention(grammar, position);
  const name = canonical(newName.trim());
  if (name === '') throw new UserError('A name cannot be empty.');
  // A mention inside a merge conflict would keep the old name.
  const conflict = conflictsIn(grammar.lines).find(({ first, last }) =>
    grammar.lines.slice(first + 1, last + 1).some((line) => line.includes(grammar.symbols[item])),
  );
  if (conflict) throw new UserError(conflictRefusal(conflict));
  const isDefined = (symbol: number): boolean => symbol >= 0 && symbol < grammar.definitions.length;
  const namesake = grammar.symbols.indexOf(name);
  if (namesake !== item && isDefined(namesake) && isDefined(item))
    throw new UserError(`${name} has rules of its own, so renaming would merge the two symbols.`);

  // Layouts differ in what they can escape, so each spelling is tested by reading the result back.
  const emissions = grammar.layout.isMarkov && emissionsName(grammar.symbols[item]);
  const wanted = {
    ...grammar,
    symbols: grammar.symbols.with(item, name).map((symbol) => (symbol === emissions ? emissionsName(name) : symbol)),
  };
  for (const newText of [writeSymbol(name), name]) {
    const edits = mentionsOf(grammar, item).map(({ range }) => ({ range, newText }));
    const renamed = readGrammar(splitLines(applyEdits(grammar.lines.join('\n'), edits)), grammar.layout);
    if (rulesByName(renamed) !== rulesByName(wanted)) continue;
    // `ROOT` and `TOP` become the start symbol just by their names, so a rename can change the start symbol.
    const start = wanted.symbols[grammar.start];
    if (renamed.symbols[renamed.start] === start) return edits;
    return [{ range: rangeOnLine(0, 0, 0), newText: `%start ${writeSymbol(start)}\n` }, ...edits];
  }
  throw new UserError(`With ${quote(name)} as a symbol, this file would read as other rules. Is it also a word here?`);
}
