import type { ClassificationView } from '../../../server/src/protocol/sequence-views';
import { counted } from '../../../server/src/protocol/numbers';
import { clamp, largest } from '../common/geometry';
import { formatPercent, inlineNumber } from '../common/probabilities';
import { isolated } from '../common/words';
import type { Palette } from '../export/scene';

/** A word that is a hundred times as likely under one model has the full shade. */
const FULL_LEAD = 2;

/** Returns the strength of a word's shade, from 0 to 1. The scale is the same in every text. */
export function leadShade(lead: number): number {
  return Math.min(1, Math.abs(lead) / FULL_LEAD);
}

export function leadColour(lead: number, palette: Palette): string {
  return lead >= 0 ? palette.accent : palette.warning;
}

/** `×12.5`: how many times as likely the word is under the model that it favours. */
export function leadFactor(lead: number): string {
  return `×${inlineNumber(Math.abs(lead))}`;
}

/** Describes a lead in words. The view must have at least two models. */
export function describeLead(lead: number, { models }: ClassificationView): string {
  const [favoured, other] = (lead >= 0 ? [models[0], models[1]] : [models[1], models[0]]).map(({ label }) =>
    isolated(label),
  );
  const ratio = inlineNumber(Math.abs(lead));
  return `${ratio === '1' ? 'about' : `${ratio} times`} as likely under ${favoured} as under ${other}`;
}

export function verdictOf(view: ClassificationView): string {
  const [first, second] = [view.models.at(0), view.models.at(1)];
  if (!first || first.log10 === null) return 'Every model gives this text probability zero.';
  if (!second || second.log10 === null) return `The likeliest model is ${isolated(first.label)}.`;
  return `The text is ${describeLead(first.log10 - second.log10, view)}.`;
}

/** A posterior that only rounding has made 0 or 1 is not written as certain. */
export function formatPosterior({ models }: Pick<ClassificationView, 'models'>, rank: number): string {
  const { log10, probability } = models[rank];
  const isUncertain = log10 !== null && models.filter((model) => model.log10 !== null).length > 1;
  return formatPercent(isUncertain ? clamp(probability, Number.EPSILON, 1 - Number.EPSILON) : probability);
}

export function omissionOf({ omittedSentences }: ClassificationView): string | undefined {
  return omittedSentences > 0 ? `Counted, but not shown: ${counted(omittedSentences, 'more sentence')}.` : undefined;
}

interface Side {
  label: string;
  /** 1 for the first model, -1 for the second. */
  sign: number;
  /** The words, strongest first. `share` is relative to the strongest word on either side. */
  words: (ClassificationView['evidence'][number] & { share: number })[];
}

/** The deciding words, for the first model and for the second. */
export function sidesOf({ models, evidence }: ClassificationView): Side[] {
  if (models.length < 2) return [];
  const strongest = largest(evidence.map(({ lead }) => Math.abs(lead)));
  return [1, -1].map((sign, rank) => ({
    label: models[rank].label,
    sign,
    words: evidence
      .filter(({ lead }) => lead * sign > 0)
      .map((word) => ({ ...word, share: Math.abs(word.lead) / strongest }))
      .sort((a, b) => b.share - a.share),
  }));
}
