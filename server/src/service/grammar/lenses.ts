import { describeParses, isMet, type Outcome } from '../../core/checks/expectations';
import { rescaleSiblings } from '../../core/checks/renumber';
import { sumOf } from '../../core/checks/sums';
import { readExpectations } from '../../core/formats/grammar/expectations';
import type { Definition, WrittenGrammar } from '../../core/formats/grammar/written-grammar';
import { isChain, stateSymbols } from '../../core/formats/markov/read-markov';
import { isRightLinear } from '../../core/models/automaton/right-linear-model';
import { counted, formatProbability } from '../../protocol/numbers';
import type { Settings } from '../../protocol/settings';
import type { Position } from '../../protocol/text';
import { fileLensOf, type Lens } from '../actions';
import type { Document } from '../documents/document';
import { nearest } from '../nearest';
import { describeSum } from './hover';
import { outcomesOf } from './outcomes';
import { numberedRuleAt, usesOf } from './places';

const MAX_SYMBOL_LENSES = 2000;
const MAX_TEST_LENSES = 500;

function symbolLenses({ uri, grammar }: Document, definition: Definition, tolerance: number): Lens[] {
  const { start } = definition.range;
  const { line } = start;
  const title = describeSum(grammar!, definition, tolerance);
  const isOff = (sumOf(grammar!, definition, tolerance)?.verdict ?? 'one') !== 'one';
  const uses = usesOf(grammar!)[definition.symbol];
  // A grammar without numbers has no sums to show, so its symbols get no lenses.
  if (title === undefined) return [];
  const lenses: Lens[] = [{ line, title }];
  if (isOff)
    lenses.push({ line, title: 'Normalise', command: { id: 'treellis.normalise', args: [uri, definition.name] } });
  if (uses > 0)
    lenses.push({ line, title: counted(uses, 'use'), command: { id: 'treellis.showUses', args: [uri, start] } });
  return lenses;
}

/** After the user changes one probability, offers to rescale its siblings. */
function siblingLenses({ uri, grammar, lastEdit }: Document, tolerance: number): Lens[] {
  const rule = lastEdit && numberedRuleAt(grammar!, lastEdit);
  if (!rule || !rescaleSiblings(grammar!, rule, tolerance)) return [];
  const { name, range } = grammar!.definitions[rule.left];
  const title = `Keep ${rule.written.number!.text}, rescale the rest`;
  return [{ line: range.start.line, title, command: { id: 'treellis.normalise', args: [uri, name, lastEdit] } }];
}

function describeOutcome(outcome: Outcome, { numbers, layout }: WrittenGrammar): string {
  const { parses, log10, unknown, words } = outcome;
  const hasNumbers = numbers.kind !== 'none';
  const count = layout.isMarkov ? describeParses(parses ?? '').replace('parse', 'path') : describeParses(parses ?? '');
  const mark = isMet(outcome) ? '✓' : '✗';
  if (parses === undefined) return `${mark} not tested`;
  if (parses === '0')
    return `${mark} no ${layout.isMarkov ? 'path' : 'parse'}${unknown.length > 0 ? ` · “${words[unknown[0]]}” is unknown` : ''}`;
  return `${mark} ${count}${hasNumbers && log10 !== undefined ? ` · p = ${formatProbability(log10)}` : ''}`;
}

function testLenses({ uri, grammar, lines }: Document, cursorLine: number): Lens[] {
  const outcomes = outcomesOf(grammar!);
  const near = <Test extends { range: { start: Position } }>(tests: Test[]): readonly Test[] =>
    nearest(tests, MAX_TEST_LENSES, cursorLine, ({ range }) => range.start.line);
  if (!outcomes)
    return near(readExpectations(lines)).map(({ range }) => ({ line: range.start.line, title: 'Testing…' }));
  const failing = outcomes.filter((outcome) => !isMet(outcome)).length;
  const total: Lens = {
    line: 0,
    title: `${counted(outcomes.length, 'test')}, ${failing === 0 ? 'none' : failing} failing`,
  };
  const lenses = near(outcomes).flatMap((outcome): Lens[] => {
    const { start } = outcome.range;
    const result = { line: start.line, title: describeOutcome(outcome, grammar!) };
    if (outcome.words.length === 0 || grammar!.rules.length === 0) return [result];
    const title = outcome.parses === '0' ? 'Show why' : grammar!.layout.isMarkov ? 'Show trellis' : 'Show chart';
    return [result, { line: start.line, title, command: { id: 'treellis.showExpectation', args: [uri, start] } }];
  });
  return outcomes.length > 1 ? [total, ...lenses] : lenses;
}

function headerLenses({ uri, grammar: written }: Document): Lens[] {
  const grammar = written!;
  const action = fileLensOf(uri);
  const draw = action('Show automaton', 'treellis.showAutomaton');
  const learning = [action('Sample', 'treellis.sample'), action('Re-estimate…', 'treellis.reestimate')];
  if (grammar.layout.isMarkov) {
    const sizes = [
      counted(stateSymbols(grammar).length, 'state'),
      isChain(grammar) ? 'chain' : counted(grammar.words.length, 'word'),
    ];
    return [
      { line: 0, title: sizes.join(' · ') },
      action('Decode a sequence…', 'treellis.decodeSentence'),
      draw,
      ...learning,
    ];
  }
  return [
    { line: 0, title: `${counted(grammar.rules.length, 'rule')} · start ${grammar.symbols[grammar.start]}` },
    action('Parse a sentence…', 'treellis.parseSentence'),
    ...(grammar.definitions.length > 1 && isRightLinear(grammar) ? [draw] : []),
    ...learning,
  ];
}

export function grammarLenses(document: Document, { check: { tolerance } }: Settings, cursor?: Position): Lens[] {
  const { uri, grammar } = document;
  const { rules, definitions, numbers } = grammar!;
  const cursorLine = cursor?.line ?? 0;
  if (rules.length === 0) return testLenses(document, cursorLine);
  const convert = fileLensOf(uri)('Convert to probabilities', 'treellis.toProbabilities');
  const near = nearest(definitions, MAX_SYMBOL_LENSES, cursorLine, ({ range }) => range.start.line);
  return [
    ...headerLenses(document),
    ...(numbers.kind === 'weights' ? [convert] : []),
    ...testLenses(document, cursorLine),
    ...near.flatMap((definition) => symbolLenses(document, definition, tolerance)),
    ...siblingLenses(document, tolerance),
  ];
}
