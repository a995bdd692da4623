import type { Position, TextEdit } from './text';

/** Any model can `score`. A corpus or plain text does so as an n-gram model, though no list of its verbs says so. */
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

/** Tags that the user holds a sentence to. Other words keep the tags that she wrote. They apply to just these words. */
export interface Pins {
  words: string[];
  tags: (string | null)[];
  /** The tags that a trellis showed. They are written as they stand, even if the model has changed its mind since. */
  shown?: string[];
}

export interface Place {
  uri: string;
  position: Position;
}

/** To apply as one undo step, and only to that version. `note` says what was left alone, and why. */
export interface Edits {
  version: number;
  edits: TextEdit[];
  note?: string;
}

/** Runs in a worker, can be cancelled, and reports through `treellis/progress` under `progressId`. */
export interface Job {
  progressId?: number;
}

export interface ModelJob extends Job {
  model: ModelFile;
  verb: Verb;
}
