import { counted } from '../../protocol/numbers';
import type { ReportView } from '../../protocol/views';
import { describeRule, ruleRange } from '../checks/rule-edits';
import { readGrammar, type WrittenGrammar } from '../formats/grammar/written-grammar';
import { splitLines } from '../formats/lines';
import { listed } from '../formats/problem';

const MAX_ROWS = 1000;

interface ZeroedRule {
  rule: string;
  /** The rule's line in the new text, counted from 1. */
  line: number;
}

/** Lists the rules whose probability was positive and is 0 in `text`. It reads the text, so it sees rounding too. */
export function zeroedRules(before: WrittenGrammar, text: string): ZeroedRule[] {
  const after = readGrammar(splitLines(text), before.layout);
  return after.rules
    .filter(({ probability }, at) => probability === 0 && before.rules[at]?.probability > 0)
    .map((rule) => ({ rule: describeRule(after, rule), line: ruleRange(rule).start.line + 1 }));
}

export function zeroedReport(zeroed: readonly ZeroedRule[]): Pick<ReportView, 'paragraphs' | 'tables'> {
  if (zeroed.length === 0) return { paragraphs: [], tables: [] };
  const [subject, pronoun] = zeroed.length === 1 ? ['has', 'it'] : ['have', 'one'];
  const names = listed(zeroed.map(({ rule }) => rule));
  const table = {
    caption: zeroed.length > MAX_ROWS ? `The first ${counted(MAX_ROWS, 'rule')} that became 0` : 'Rules that became 0',
    columns: [{ title: 'Line', digits: 0 }, { title: 'Rule' }],
    rows: zeroed.slice(0, MAX_ROWS).map(({ line, rule }) => [line, rule]),
    firstRows: 10,
  };
  return {
    paragraphs: [
      `${counted(zeroed.length, 'rule')} that the sentences hardly or never use now ${subject} probability 0, and so will any sentence that needs ${pronoun}: ${names}.`,
    ],
    tables: zeroed.length > 1 ? [table] : [],
  };
}
