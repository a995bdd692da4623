import { testExpectations, type Outcome } from '../../core/checks/expectations';
import { readExpectations } from '../../core/formats/grammar/expectations';
import type { WrittenGrammar } from '../../core/formats/grammar/written-grammar';
import type { Document } from '../documents/document';
import { documentReference } from '../models/model-files';
import type { Services } from '../services';

/**
 * Work is the number of rules times the sum of the cubed sentence lengths. Up to this much, the tests take a few
 * milliseconds, and run with the other checks.
 */
const MAX_WORK_AT_ONCE = 3e6;
/** Compiling a grammar costs about as much as parsing a sentence of this cubed length. */
const WORK_PER_RULE = 2000;

const outcomes = new WeakMap<WrittenGrammar, Outcome[] | undefined>();

/**
 * The results of a grammar's `# accept:` and `# reject:` lines. If the tests are too slow to run here, it returns
 * `undefined` until `testInWorker` has run them.
 */
export function outcomesOf(grammar: WrittenGrammar): Outcome[] | undefined {
  if (!outcomes.has(grammar)) {
    const lengths = readExpectations(grammar.lines).map(({ text }) => text.split(/\s+/).length);
    const work = Math.max(20, grammar.rules.length) * lengths.reduce((sum, length) => sum + length ** 3, WORK_PER_RULE);
    outcomes.set(grammar, lengths.length === 0 || work <= MAX_WORK_AT_ONCE ? testExpectations(grammar) : undefined);
  }
  return outcomes.get(grammar);
}

/** Runs the grammar's tests in a worker unless their results are known, and returns whether it ran them. */
export async function testInWorker(
  document: Document,
  { runner, workspace }: Services,
  signal: AbortSignal,
): Promise<boolean> {
  const { grammar } = document;
  if (!grammar || outcomesOf(grammar)) return false;
  const model = documentReference(document);
  outcomes.set(
    grammar,
    await runner.run({
      name: 'expectations',
      input: undefined,
      verb: 'parse',
      model,
      settings: workspace.settingsOf(document.uri),
      signal,
    }),
  );
  return true;
}
