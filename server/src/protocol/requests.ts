import type { Settings } from './settings';
import type { Position, Range, TextEdit } from './text';
import type { TreeData, View } from './views';

export type Verb = 'tag' | 'parse';

export type FormatName = 'word-tag' | 'vertical' | 'conllu' | 'trees' | 'pcfg' | 'text';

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

export interface AnnotatedSentence {
  /** To pass to `treellis/explain`. */
  sentence: SentenceInput;
  /** A `word/TAG` line or a bracketed tree; `null` where there is none, and then `problem` says why. */
  output: string | null;
  problem?: string;
}

export interface Annotation {
  sentences: AnnotatedSentence[];
  /**
   * `replace`: apply the edit at once (tags in a corpus, trees for raw text in a treebank).
   * `offer`: show the result in the panel with Apply and Copy. `show`: with Copy only.
   */
  placement: 'replace' | 'offer' | 'show';
  /** Its range may be wider than the selection. Sentences that failed stay in it as they were. */
  edit: TextEdit;
}

export interface SentenceAtCursor {
  version: number;
  range: Range;
  sentence: SentenceInput;
  /** In a treebank. Its nodes carry their ranges. */
  tree?: TreeData;
}

/** Runs in a worker, can be cancelled, and reports through `treellis/progress` under `progressId`. */
interface Job {
  progressId?: number;
}

interface ModelJob extends Job {
  model: ModelFile;
  verb: Verb;
}

/** Our own requests. One that fails rejects with a message fit to show to the user. */
export interface Requests {
  /** What a file is and which verbs it serves as a model. Quick: nothing is trained. */
  'treellis/inspect': { params: { model: ModelFile }; result: { format: FormatName | 'model'; verbs: Verb[] } };
  /** Trains or loads a model and keeps it ready. Every other job does so itself when it must. */
  'treellis/prepare': { params: ModelJob; result: { summary: string } };
  'treellis/saveModel': { params: ModelJob & { targetUri: string }; result: { summary: string } };
  /** Trains on nine tenths of an annotated file and scores the rest. */
  'treellis/evaluate': { params: ModelJob; result: { summary: string } };
  /** The relative-frequency grammar of a treebank, as the text of a `.pcfg` file. */
  'treellis/trainGrammar': { params: Job & { model: ModelFile }; result: { text: string; summary: string } };
  /**
   * Tags or parses `text`, which stands at `range` in `uri`. In a document that the server holds, it reads the text
   * itself, widens the range to whole tokens or trees, and takes an empty range as the sentence there.
   */
  'treellis/annotate': { params: ModelJob & { uri: string; range: Range; text: string }; result: Annotation };
  'treellis/explain': { params: ModelJob & { sentence: SentenceInput }; result: View };
  /** `null` between sentences, in a broken tree, and in documents that are not corpora or treebanks. */
  'treellis/sentenceAt': { params: { uri: string; position: Position }; result: SentenceAtCursor | null };
  /** Edits that rescale one symbol, or all. `note` says what was left alone, and why. */
  'treellis/normalise': {
    params: { uri: string; symbol?: string };
    result: { version: number; edits: TextEdit[]; note?: string };
  };
}

export interface Progress {
  message: string;
  /** From 0 to 1, within the step that `message` names. */
  fraction?: number;
}

export interface Notifications {
  /** Client to server. It places the lenses that belong to the sentence at the cursor. */
  'treellis/cursor': { uri: string; position: Position };
  /** Server to client. */
  'treellis/progress': Progress & { progressId: number };
  /**
   * Server to client, when a document is opened in an encoding that garbles it. Until it is opened again in `encoding`,
   * which is VS Code's name for it, the server offers no edit.
   */
  'treellis/wrongEncoding': { uri: string; encoding: string; label: string };
}

/** The commands that lenses carry, with their arguments. */
export interface LensCommands {
  'treellis.trainTagger': [uri: string];
  'treellis.trainGrammar': [uri: string];
  'treellis.evaluate': [uri: string];
  'treellis.tagSentence': [uri: string, position: Position];
  'treellis.showTrellis': [uri: string, position: Position];
  'treellis.showTree': [uri: string, position: Position];
  'treellis.parseSentence': [uri: string];
  'treellis.normalise': [uri: string, symbol?: string];
  'treellis.reopenWithEncoding': [uri: string, encoding: string];
}

export interface InitializationOptions {
  /** The client runs the lens commands and has the panel. Otherwise the server runs those that need no panel. */
  handlesCommands?: boolean;
  settings?: Partial<Settings>;
}
