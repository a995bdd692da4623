import type { Edits, ModelFile } from './request-parts';
import type { LinkedPlace, Range } from './text';

/** Some words of a sentence, between their neighbours. */
export interface Passage {
  file: string;
  /** The line of the annotation, and the position of the first of `words` in its sentence. Both count from 1. */
  line: number;
  token: number;
  before: string;
  words: string;
  after: string;
  /** The place to link to. It is set only for files in an editor. */
  place?: LinkedPlace;
}

export interface Suspect extends Passage {
  kind: 'tag' | 'phrase';
  /** `null` where the words form no phrase, or should form none. */
  written: string | null;
  suggestion: string | null;
  /** A higher score means that the annotation is more likely to be wrong. */
  score: number;
  reason: string;
  /** Places that are annotated as suggested. */
  examples: Passage[];
}

/** A suspect is `changed` once its sentence differs from the audited one by more than suggestions. */
export type SuspectState = 'open' | 'accepted' | 'dismissed' | 'changed';

export interface AuditView {
  kind: 'audit';
  /** The audit's id. Together with an index into `suspects`, it identifies a suspect to the server. */
  id: number;
  title: string;
  summary: string;
  suspects: Suspect[];
}

export interface SuspectName {
  audit: number;
  index: number;
}

export const SUSPECT_ACTIONS = ['show', 'accept', 'dismiss', 'restore'] as const;

/** A message from the view. With `example`, `show` goes to that counter-example. */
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

/** A message to the view after each key and each edit. `states` is absent if the server no longer has the audit. */
export interface SuspectStatesMessage {
  type: 'suspectStates';
  audit: number;
  states?: SuspectState[];
  /** Why the last key did nothing. */
  refusal?: string;
  /** The suspect whose decision was just undone or redone. */
  selected?: number;
}

export interface AuditRequests {
  /** Audits a corpus. Its suspects replace those of the last audit as `suspicious-tag` hints. */
  'treellis/audit': { params: { model: ModelFile; progressId?: number }; result: AuditView };
  'treellis/suspectStates': { params: { audit: number }; result: SuspectState[] };
  /** Where a suspect, or else its sentence, now stands in the open document `uri`. */
  'treellis/findSuspect': { params: SuspectName & { uri: string }; result: Range | null };
  /** Fails if the sentence has changed since the audit. */
  'treellis/acceptSuspect': { params: SuspectName & { uri: string }; result: Edits };
  /** `isSaved` is false for a document that has no place on disk. */
  'treellis/dismissSuspect': { params: SuspectName & { isDismissed: boolean }; result: { isSaved: boolean } };
}
