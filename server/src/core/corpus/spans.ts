import type { Span } from '../../protocol/sentence-views';
import { canonical } from '../text/spelling';

export interface LabelledSpan extends Span {
  /** The label is empty in a corpus that marks spans with a plain `B` and `I`. */
  label: string;
}

export const OUTSIDE = 'O';

/** A word's label and its position in its span. A bare label, such as `PER`, gives no position. */
interface SpanTag {
  label: string;
  opens: boolean;
  closes: boolean;
  isBare: boolean;
}

/** `B-`, `I-`, and the letters of BIOES, BILOU and BMES for a middle, a last and an only word. */
const PLACE_FIRST = /^(?<place>[BIMELSUbi](?=[-_])|[BI]$)[-_]?(?<label>.*)$/s;
const PLACE_LAST = /^(?<label>.+)[-_](?<place>[BI])$/s;

/** Splits a span tag into its label and position. Returns `undefined` for a tag that is outside any span. */
export function readSpanTag(tag: string): SpanTag | undefined {
  if (/^[Oo0_-]$/.test(tag)) return undefined;
  const parts = (PLACE_FIRST.exec(tag) ?? PLACE_LAST.exec(tag))?.groups;
  if (!parts) return { label: canonical(tag), opens: false, closes: false, isBare: true };
  const { place, label } = parts;
  return { label: canonical(label), opens: 'BbSU'.includes(place), closes: 'ELSU'.includes(place), isBare: false };
}

/**
 * Reads the spans of any tagging scheme. A word continues the previous span if they share a label, unless its tag opens
 * a span or the previous tag closes one.
 */
export function spansOf(tags: readonly (string | null)[]): LabelledSpan[] {
  const spans: LabelledSpan[] = [];
  let open: LabelledSpan | undefined;
  tags.forEach((text, at) => {
    const tag = text === null || text === OUTSIDE ? undefined : readSpanTag(text);
    if (tag && !tag.opens && open?.label === tag.label) open.end++;
    else if (tag) spans.push((open = { label: tag.label, start: at, end: at + 1 }));
    if (!tag || tag.closes) open = undefined;
  });
  return spans;
}

export function iob2Tag(label: string, isFirst: boolean): string {
  return (isFirst ? 'B' : 'I') + (label === '' ? '' : `-${label}`);
}

export function iob2Tags(spans: readonly LabelledSpan[], length: number): string[] {
  const tags = new Array<string>(length).fill(OUTSIDE);
  for (const { label, start, end } of spans) {
    tags.fill(iob2Tag(label, false), start, end)[start] = iob2Tag(label, true);
  }
  return tags;
}
