import type { Language } from '../language';
import { suggestions } from './completion';
import { hover } from './hover';
import { highlights, references, rename, renamedSpan } from './references';
import { colours, enclosing, folds, outline } from './structure';
import { linkedAt } from './traces';

export const CORPUS_LANGUAGE: Language = {
  hover,
  suggestions,
  definitions({ document, position }) {
    const linked = linkedAt(document, position);
    return !linked ? [] : linked.isOnAntecedent ? linked.traces : [linked.antecedent.range];
  },
  highlights,
  references,
  renamed(query) {
    const { range, text } = renamedSpan(query);
    return { range, name: text };
  },
  rename,
  enclosing,
  outline,
  folds,
  colours,
};
