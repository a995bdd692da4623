import type { TrellisView } from '../../../protocol/sentence-views';
import type { SpansView } from '../../../protocol/sequence-views';
import type { LabelledSpan } from '../../corpus/spans';
import { canonical } from '../../text/spelling';
import { WORD_CLASSES, wordClass } from './word-classes';

const MAX_RIVALS = 12;
export const MIN_RIVAL_CONFIDENCE = 0.01;

export type RatedSpan = LabelledSpan & { confidence: number };

export const isSameSpan = (a: LabelledSpan, b: LabelledSpan): boolean =>
  a.start === b.start && a.end === b.end && a.label === b.label;

/** Builds the view of any span finder. The `likely` spans that were not `chosen` are shown as their rivals. */
export function spansView(trellis: TrellisView, chosen: RatedSpan[], likely: RatedSpan[]): SpansView {
  const rivals = likely
    .filter((span) => span.confidence >= MIN_RIVAL_CONFIDENCE && !chosen.some((each) => isSameSpan(each, span)))
    .sort((a, b) => b.confidence - a.confidence)
    .slice(0, MAX_RIVALS);
  return {
    kind: 'spans',
    words: trellis.columns.map(({ word, unknown }, at) => ({
      word,
      feature: WORD_CLASSES[wordClass(canonical(word), at === 0)],
      unknown,
    })),
    spans: [
      ...chosen.map((span) => ({ ...span, isChosen: true })),
      ...rivals.map((span) => ({ ...span, isChosen: false })),
    ],
    trellis,
  };
}
