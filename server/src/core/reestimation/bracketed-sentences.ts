import type { GivenBracket } from '../corpus/tree';
import type { Words } from '../formats/corpus';
import { quote } from '../formats/problem';
import { grammarLabel } from '../grammar/bracket-rules';
import type { Grammar } from '../grammar/grammar';
import type { Warn } from '../util/monitor';

const MAX_LABELS_NAMED = 5;

/**
 * Returns the brackets that constrain training for each sentence, with tags as brackets around one word. A grammar's
 * symbols need not be a treebank's labels. If it lacks a label, the bracket is kept without it, unless the bracket
 * covers only one word or the same span as a labelled one.
 */
export function bracketsToLearnFrom({ symbols }: Grammar, sentences: readonly Words[], warn: Warn): GivenBracket[][] {
  const [labels, foreign] = [new Set(symbols), new Set<string>()];
  const spanOf = ({ start, end }: GivenBracket): string => `${start} ${end}`;
  const all = sentences.map(({ tags = [], brackets = [] }) => {
    const tagged = tags.flatMap((label, start) => (label === null ? [] : { start, end: start + 1, label }));
    const labelled: GivenBracket[] = [];
    const bare = new Map<string, GivenBracket>();
    for (const { start, end, label: given } of [...brackets, ...tagged]) {
      const label = grammarLabel(given, labels);
      if (label === undefined && given !== undefined) foreign.add(given);
      if (label !== undefined) labelled.push({ start, end, label });
      else if (end - start > 1) bare.set(spanOf({ start, end }), { start, end });
    }
    for (const bracket of labelled) bare.delete(spanOf(bracket));
    return [...labelled, ...bare.values()];
  });
  if (foreign.size > 0) {
    const named = [...foreign].slice(0, MAX_LABELS_NAMED).map(quote).join(', ');
    const rest = foreign.size > MAX_LABELS_NAMED ? ` and ${foreign.size - MAX_LABELS_NAMED} more` : '';
    warn(`The grammar has no symbol for ${named}${rest}, so those brackets count without their labels.`);
  }
  return all;
}
