import { counted, formatProbability } from '../../../protocol/numbers';
import { writeGrammar } from '../../formats/grammar/write-grammar';
import type { WrittenGrammar } from '../../formats/grammar/written-grammar';
import { chomskyNormalForm } from '../../grammar/normal-form';
import { aboutFile } from '../../util/file-errors';
import { toLog10 } from '../../util/log-space';
import type { Warn } from '../../util/monitor';

export function normalFormText(name: string, written: WrittenGrammar, warn: Warn): { text: string; summary: string } {
  const { grammar, logTotal } = aboutFile(name, () => chomskyNormalForm(written));
  if (Math.abs(logTotal) > 1e-9)
    warn(
      `${name}: its sentences’ probabilities sum to ${formatProbability(toLog10(logTotal), 7)}, and so do the rules of the new start`,
    );
  const summary = `Chomsky normal form: ${counted(grammar.rules.length, 'rule')}, from ${counted(written.rules.length, 'rule')}`;
  return { text: aboutFile(name, () => writeGrammar(grammar, `${summary}.`)), summary };
}
