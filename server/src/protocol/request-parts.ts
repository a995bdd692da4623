import type { Position, TextEdit } from './text';

/**
 * What a model can do. Every model can `score`, even a corpus or plain text, which then acts as an n-gram model,
 * although its list of verbs does not say so.
 */
export type Verb = 'tag' | 'parse' | 'score';

export type FormatName = 'word-tag' | 'vertical' | 'conllu' | 'trees' | 'pcfg' | 'hmm' | 'arpa' | 'text';

/** Any file that can act as a model. The server reads its open copy if it has one, else the disk. */
export interface ModelFile {
  uri: string;
  /** The editor's copy of a document that is neither synchronised with the server nor saved on disk. */
  text?: string;
}

export interface SentenceInput {
  text: string;
  /** Present when the text is already split; otherwise the model splits it, as one sentence. */
  words?: string[];
  /** The tags that the document gives to `words`. */
  tags?: (string | null)[];
}

/** The tags that the user has pinned, valid only for these exact words. Other words keep the tags that she wrote. */
export interface Pins {
  words: string[];
  tags: (string | null)[];
  /** The tags that a trellis showed. They are written unchanged, even if the model would now choose others. */
  shown?: string[];
}

export interface Place {
  uri: string;
  position: Position;
}

/** Edits to apply as one undo step, and only to that version. `note` says what was left unchanged, and why. */
export interface Edits {
  version: number;
  edits: TextEdit[];
  note?: string;
}

/** A request that runs in a worker, can be cancelled, and reports through `treellis/progress` under `progressId`. */
export interface Job {
  progressId?: number;
}

export interface ModelJob extends Job {
  model: ModelFile;
  verb: Verb;
}
