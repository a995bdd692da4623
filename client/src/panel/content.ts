import type { Edits, Place, SentenceInput } from '../../../server/src/protocol/request-parts';
import type { View } from '../../../server/src/protocol/views';
import type { AnnotatedPassage } from '../annotating/annotate';
import type { Job, Server } from '../connection/server';
import type { Proposal } from '../grammars/proposals';
import type { Models } from '../models/models';
import type { Mismatch } from '../models/tagSets';
import type { ParserTraining } from '../training/parserTraining';

/** What is known about a subject. It fills in step by step, so a failure still shows its sentence and its model. */
export interface Content {
  sentence?: SentenceInput;
  model?: string;
  passage?: AnnotatedPassage;
  /** Where the sentence stands, in the version that a tree's ranges point into. */
  source?: Place & { version: number };
  view?: View;
  /** The view that a link of the report has opened as an overlay. */
  opened?: View;
  /** In a comparison, the edits that replace the written tree with the parser's. */
  takeParsed?: Edits;
  /** The outcome of a re-estimation: the text of an `.hmm` file, and how to make the user's own file of it. */
  reestimated?: { text: string; proposal?: Proposal };
  /** While the model has another tag set than the sentence's file, nothing is applied. */
  mismatch?: Mismatch;
  canApply?: boolean;
  canDraw?: boolean;
  canEdit?: boolean;
}

export interface Sources {
  server: Server;
  models: Models;
  parserTraining: ParserTraining;
  job: Job;
}
