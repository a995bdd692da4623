import { logAdd } from '../../util/log-space';
import type { Names } from '../../util/names';
import { BackOffLevel } from './back-off';
import { SpellingModel } from './spelling-model';
import { labelOfState, stateCountFor } from './states';

/** The weights in a character's probability of the spelling models of all words, and of all labels together. */
const ALL_WORDS_OUTSIDE = 0.2;
const ALL_WORDS_IN_SPAN = 0.3;
const ALL_LABELS_IN_SPAN = 0.35;

/**
 * The probabilities that a word that is new to a label comes from the words outside spans, and from those of any label.
 */
const FROM_OUTSIDE = 0.1;
const FROM_ANY_LABEL = 0.3;

/** Removes from a word what its class already says: the form is in lower case, with 0 for every digit. */
export function formOf(word: string): string {
  return word.toLowerCase().replace(/\p{Nd}/gu, '0');
}

/** P(form | state), which backs off to the state's label, to all labels, and to the form's spelling. */
export class FormModel {
  private readonly byState = new BackOffLevel({ discount: 0.7, strength: 10 });
  /** Group 0 is O, and group k + 1 is label k. The spelling model has two more groups: `allLabels` and `allWords`. */
  private readonly byGroup = new BackOffLevel({ discount: 0.5, strength: 10 });
  private readonly inAnyLabel = new BackOffLevel({ discount: 0.9, strength: 10 });
  private readonly outside = new Set<number>();
  private readonly spelling: SpellingModel;
  private readonly allLabels: number;
  private readonly allWords: number;

  constructor(
    private readonly forms: Names,
    private readonly labelCount: number,
  ) {
    this.allLabels = labelCount + 1;
    this.allWords = labelCount + 2;
    this.spelling = new SpellingModel(forms.all, labelCount + 3);
    for (const form of forms.all) this.spelling.add(this.allWords, form);
  }

  add(state: number, form: number): void {
    const group = labelOfState(state) + 1;
    if (!this.byState.add(state, form) || !this.byGroup.add(group, form)) return;
    this.spelling.add(group, this.forms.all[form]);
    if (group === 0) this.outside.add(form);
    else if (this.inAnyLabel.add(0, form)) this.spelling.add(this.allLabels, this.forms.all[form]);
  }

  /** ln P(form | state) by state. */
  logProbabilities(text: string): number[] {
    const form = this.forms.find(text) ?? -1;
    const asOutside = this.outside.has(form) ? Math.log(FROM_OUTSIDE / this.outside.size) : -Infinity;
    const byGroup = this.logSpellings(text).map((spelt, group) => {
      if (group === 0) return this.byGroup.logProbability(group, form, spelt);
      const fresh = logAdd(spelt + Math.log(1 - FROM_OUTSIDE), asOutside);
      const shared = this.inAnyLabel.logProbability(0, form, fresh);
      const mixed = logAdd(fresh + Math.log(1 - FROM_ANY_LABEL), shared + Math.log(FROM_ANY_LABEL));
      return this.byGroup.logProbability(group, form, mixed);
    });
    return Array.from({ length: stateCountFor(this.labelCount) }, (_, state) =>
      this.byState.logProbability(state, form, byGroup[labelOfState(state) + 1]),
    );
  }

  private logSpellings(text: string): number[] {
    const logs = new Array<number>(this.labelCount + 1).fill(0);
    this.spelling.spell(text, (byGroup) => {
      logs[0] += Math.log((1 - ALL_WORDS_OUTSIDE) * byGroup[0] + ALL_WORDS_OUTSIDE * byGroup[this.allWords]);
      const pooled = ALL_WORDS_IN_SPAN * byGroup[this.allWords] + ALL_LABELS_IN_SPAN * byGroup[this.allLabels];
      for (let group = 1; group < logs.length; group++)
        logs[group] += Math.log((1 - ALL_WORDS_IN_SPAN - ALL_LABELS_IN_SPAN) * byGroup[group] + pooled);
    });
    return logs;
  }
}
