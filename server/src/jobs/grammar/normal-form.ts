import { formatSum } from '../../checks/sums';
import { writeGrammar } from '../../formats/grammar/write-grammar';
import type { WrittenGrammar } from '../../formats/grammar/written-grammar';
import { chomskyNormalForm } from '../../models/pcfg/normal-form';
import { counted } from '../../protocol/numbers';
import { aboutFile } from '../files/files';
import type { Warn } from '../monitor';

export function normalFormText(name: string, written: WrittenGrammar, warn: Warn): { text: string; summary: string } {
  const { grammar, total } = aboutFile(name, () => chomskyNormalForm(written));
  if (Math.abs(1 - total) > 1e-9)
    warn(
      `${name}: its sentences’ probabilities sum to ${formatSum(Number(total.toPrecision(7)))}, and so do the rules of the new start`,
    );
  const summary = `Chomsky normal form: ${counted(grammar.rules.length, 'rule')}, from ${counted(written.rules.length, 'rule')}`;
  return { text: writeGrammar(grammar, `${summary}.`), summary };
}
