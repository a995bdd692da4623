export const MEASURES = ['frequency', 't', 'chi-square', 'likelihood-ratio', 'pmi', 'offset'] as const;

export type Measure = (typeof MEASURES)[number];

export const MEASURE_NAMES: Readonly<Record<Measure, string>> = {
  frequency: 'frequency',
  t: 't',
  'chi-square': 'χ²',
  'likelihood-ratio': 'likelihood ratio',
  pmi: 'PMI',
  offset: 'offset',
};

export const DEFAULT_MIN_COUNT = 3;
export const DEFAULT_OFFSET_WINDOW = 5;
export const MAX_WINDOW_WIDTH = 20;

export interface CollocationChoices {
  measure?: Measure;
  /** How many to list. */
  top?: number;
  minCount?: number;
  /** Lists only the collocations that contain this word. */
  word?: string;
  /** Tag patterns, with commas between them: `AN, NPN, VB.* RP`. */
  pattern?: string;
  triples?: boolean;
  /** The maximum distance between the words of a pair. Adjacent words have distance 1. */
  window?: number;
  ignoreCase?: boolean;
  skipPunctuation?: boolean;
  /** Plain text has a sentence on each line, split at spaces. */
  tokenized?: boolean;
}

export function defaultMeasure(isAligned: boolean): Measure {
  return isAligned ? 'chi-square' : 'likelihood-ratio';
}

export function defaultWindow(measure: Measure | undefined): number {
  return measure === 'offset' ? DEFAULT_OFFSET_WINDOW : 1;
}
