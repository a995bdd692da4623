import type { CorpusReportRequest } from './corpus-reports';
import type { Edits, FormatName, Job, ModelFile, ModelJob, Pins, Place, SentenceInput, Verb } from './request-parts';
import type { ComparisonView } from './sentence-views';
import type { AutomatonView, ClassificationView } from './sequence-views';
import type { Position, Range, TextEdit } from './text';
import type { KindInfo, TextFormat, TrainingChoices } from './training';
import type { ReportView, View } from './views';

export interface AnnotatedSentence {
  /** The sentence, in the form that `treellis/explain` takes. */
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
  /** A warning to show once it is applied. */
  note?: string;
}

/** A warning that a model uses a different set of tags or labels than the file. */
export interface TagSetWarning {
  message: string;
  /** Another column of the file that suits the model, as the `column` option names it. */
  column?: string;
  /** The file has tags, and so can be its own model. */
  hasTags: boolean;
}

/** What `treellis/report` works out from its model or, where that is a corpus, from its sentences. */
export type ReportRequest =
  | CorpusReportRequest
  | { kind: 'samples'; count: number; seed: number; length?: number }
  /** Ranks the smoothings on a held-out tenth. */
  | { kind: 'smoothings'; of: string; choices?: TrainingChoices }
  /** Automata over a range of α, scored on a held-out tenth. */
  | { kind: 'alphas'; choices?: TrainingChoices }
  /** Scores the model on other files. */
  | { kind: 'evaluation'; gold: ModelFile }
  /** Trains this kind, or else the verb's default kind, on nine tenths and scores the rest. */
  | { kind: 'held-out'; of?: string; choices?: TrainingChoices };

/** The requests that make or use a model. */
export interface ModelRequests {
  /** What a file is and which verbs it serves as a model. Quick: nothing is trained. */
  'treellis/inspect': { params: { model: ModelFile }; result: { format: FormatName | 'model'; verbs: Verb[] } };
  /** The kinds of model that a file can train, with the defaults of its settings. Quick: nothing is trained. */
  'treellis/kinds': { params: { model: ModelFile }; result: KindInfo[] };
  /** The text formats that `treellis/exportModel` can write a model in, other than that of its own file. */
  'treellis/textFormats': { params: ModelJob; result: TextFormat[] };
  /**
   * Decides which model serves a verb for the sentences of `source`. `chosen` is the URI of the user's choice. The result
   * has no `uri` if the user must choose, and `problem` then says why `source` could not be trained on, if it was tried.
   */
  'treellis/findModel': {
    params: Job & { verb: Verb; chosen?: string; source?: ModelFile };
    result: { uri?: string; problem?: string };
  };
  /** Compares the model's tag set with that of the open document `uri`. Send it before the model writes there. */
  'treellis/checkTagSet': { params: ModelJob & { uri: string }; result: TagSetWarning | null };
  /** Trains or loads a model and caches it. Other jobs do this themselves when they need to. */
  'treellis/prepare': { params: ModelJob; result: { summary: string } };
  'treellis/saveModel': { params: ModelJob & { targetUri: string }; result: { summary: string } };
  /** Trains on nine tenths of an annotated file and scores the rest. */
  'treellis/evaluate': { params: ModelJob; result: { summary: string } };
  /** Trains on the sentences of `model`, and writes the format that the target's extension names. */
  'treellis/train': {
    params: Job & { model: ModelFile; kind: string; choices: TrainingChoices; targetUri: string };
    result: { summary: string };
  };
  /** Writes a model in the text format that the target's extension names. */
  'treellis/exportModel': { params: ModelJob & { targetUri: string }; result: { summary: string } };
  'treellis/report': { params: ModelJob & { report: ReportRequest }; result: ReportView };
  /** Draws a chain, an HMM, a learned automaton or a right-linear grammar, with a sentence's path through it. */
  'treellis/draw': { params: ModelJob & { sentence?: SentenceInput }; result: AutomatonView };
  /** Classifies `text` as one document. */
  'treellis/classify': { params: Job & { models: ModelFile[]; text: string }; result: ClassificationView };
  /**
   * Re-estimates a model on the sentences of `data`, by Baum-Welch or, for a grammar, by inside-outside. It starts from
   * `model`, or from a random model with `states` states. Progress reports carry the curve. `text` is the whole new
   * file, and `edits` turn the open file of that `version` into it. With `keepBrackets`, a grammar learns only from the
   * trees that have the brackets of `data`.
   */
  'treellis/reestimate': {
    params: Job & {
      model?: ModelFile;
      states?: number;
      seed?: number;
      data: ModelFile;
      iterations?: number;
      keepBrackets?: boolean;
    };
    result: { text: string; report: ReportView; version?: number; edits?: TextEdit[] };
  };
  /** A grammar in Chomsky normal form that gives every sentence the same probability, as the text of a `.pcfg` file. */
  'treellis/normalForm': { params: Job & { model: ModelFile }; result: { text: string; summary: string } };
  /** The relative-frequency grammar of a treebank, as the text of a `.pcfg` file. */
  'treellis/trainGrammar': { params: Job & { model: ModelFile }; result: { text: string; summary: string } };
  /**
   * Tags or parses `text`, which is at `range` in `uri`. If the server holds the document, it reads the text itself,
   * widens the range to whole tokens or trees, and takes an empty range as the sentence there. A tag that the user
   * wrote is replaced only by a pin on the same word, which is how a trellis is applied. `onlyLacking` skips every
   * sentence that already has its annotation, guessed or not.
   */
  'treellis/annotate': {
    params: ModelJob & { uri: string; range: Range; text: string; pins?: Pins[]; onlyLacking?: boolean };
    result: Annotation;
  };
  /**
   * Returns the view that explains a sentence. If the sentence at `place` is still being tagged, the user's tags start
   * out pinned. An n-gram model shows `other` beside the sentence.
   */
  'treellis/explain': {
    params: ModelJob & { sentence: SentenceInput; place?: Place; pins?: Pins[]; other?: SentenceInput };
    result: View;
  };
  /** Compares a tree with the parser's. `edits` replace it with the parser's, and are empty if the two are the same. */
  'treellis/compare': { params: ModelJob & Place; result: Edits & { view: ComparisonView } };
  /**
   * Keeps the nodes at `ranges`, which are as in `treellis/editTree` and in one tree, and parses the rest of it again.
   * There are no `edits` where the parser agrees. `note` says what the new tree could not keep.
   */
  'treellis/reparse': { params: Job & { model: ModelFile; uri: string; ranges: Range[] }; result: Edits };
  /**
   * Finds the nodes of `treebank` that use the rule at `position` of the grammar `model`, once for each time that
   * training counts it. `onlyThisFile` leaves out the rest of a named corpus.
   */
  'treellis/ruleUses': {
    params: Job & { model: ModelFile; position: Position; treebank: ModelFile; onlyThisFile?: boolean };
    result: { locations: { uri: string; range: Range }[]; summary: string };
  };
}
