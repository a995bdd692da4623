import type { LinkedPlace } from './sequence-views';

/** Some words of a sentence, between their neighbours. */
export interface Passage {
  file: string;
  /** From 1: the line of the annotation, and the first of `words` in its sentence. */
  line: number;
  token: number;
  before: string;
  words: string;
  after: string;
  /** Only an editor's files have one. */
  place?: LinkedPlace;
}

export interface Suspect extends Passage {
  kind: 'tag' | 'phrase';
  /** `null` where the words form no phrase, or should form none. */
  written: string | null;
  suggestion: string | null;
  /** Higher is likelier to be wrong. */
  score: number;
  reason: string;
  /** Places that are annotated as suggested. */
  examples: Passage[];
}

/** A suspect is `changed` once its sentence differs from the audited one by more than suggestions. */
export type SuspectState = 'open' | 'accepted' | 'dismissed' | 'changed';

export interface AuditView {
  kind: 'audit';
  /** With an index into `suspects`, it names a suspect to the server. */
  id: number;
  title: string;
  summary: string;
  suspects: Suspect[];
}

export interface SuspectName {
  audit: number;
  index: number;
}

export const SUSPECT_ACTIONS = ['show', 'accept', 'dismiss', 'restore', 'undo', 'redo'] as const;

/** From the view. With `example`, `show` goes to that counter-example. */
export interface SuspectMessage extends SuspectName {
  type: 'suspect';
  action: (typeof SUSPECT_ACTIONS)[number];
  example?: number;
}

export const labelName = (label: string | null): string => label ?? 'no phrase';

/** What accepting does, as the title of a button. */
export function describeFix({ written, suggestion }: Pick<Suspect, 'written' | 'suggestion'>): string {
  if (written === null) return `Wrap in ${suggestion}`;
  return suggestion === null ? `Unwrap ${written}` : `Change to ${suggestion}`;
}
