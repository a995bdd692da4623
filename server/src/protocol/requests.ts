import type { AuditRequests, SuspectName } from './audit';
import type { CorpusReportRequest } from './corpus-reports';
import type { FileRewrite, Hit, PatternProblem, SearchedFiles, SearchQuery, SearchSummary } from './search';
import type { AutomatonView, ClassificationView, Curve, ReportView } from './sequence-views';
import type { Settings, TreeStyle } from './settings';
import type { Position, Range, TextEdit } from './text';
import type { KindName, TrainingChoices } from './training';
import type { TreeEdit } from './tree-edits';
import type { ComparisonView, TreeData, View } from './views';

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

/** Tags that the user holds a sentence to, in place of any that it has. They apply to a sentence of just these words. */
export interface Pins {
  words: string[];
  tags: (string | null)[];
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

export interface LabelChoice {
  label: string;
  /** Its meaning, and its probability or count. */
  detail: string;
}

/** What the selected nodes of a tree can become. Each list has the likeliest or nearest first. */
export interface TreeChoices {
  version: number;
  /** The nodes that an edit would act on, and their words. */
  range: Range;
  words: string;
  /** Of the first of them. */
  label: string;
  wrap: LabelChoice[];
  relabel: LabelChoice[];
  /** The phrases that can take them with the words kept in order. */
  targets: { label: string; words: string; range: Range }[];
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
  /** A warning to show once it is applied. */
  note?: string;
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

/** What `treellis/report` works out from its model or, where that is a corpus, from its sentences. */
export type ReportRequest =
  | CorpusReportRequest
  | { kind: 'samples'; count: number; seed: number; length?: number }
  /** Ranks the smoothings on a held-out tenth. */
  | { kind: 'smoothings'; of: 'lm' | 'tagger'; choices?: TrainingChoices }
  /** Automata over a range of α, scored on a held-out tenth. */
  | { kind: 'alphas'; choices?: TrainingChoices }
  /** Scores the model on other files. */
  | { kind: 'evaluation'; gold: ModelFile }
  /** Trains this kind on nine tenths and scores the rest. */
  | { kind: 'held-out'; of: KindName; choices?: TrainingChoices };

/** Our own requests. One that fails rejects with a message fit to show to the user. */
export interface Requests extends AuditRequests {
  /** What a file is and which verbs it serves as a model. Quick: nothing is trained. */
  'treellis/inspect': { params: { model: ModelFile }; result: { format: FormatName | 'model'; verbs: Verb[] } };
  /** Trains or loads a model and keeps it ready. Every other job does so itself when it must. */
  'treellis/prepare': { params: ModelJob; result: { summary: string } };
  'treellis/saveModel': { params: ModelJob & { targetUri: string }; result: { summary: string } };
  /** Trains on nine tenths of an annotated file and scores the rest. */
  'treellis/evaluate': { params: ModelJob; result: { summary: string } };
  /** Trains on the sentences of `model`, and writes the format that the target's extension names. */
  'treellis/train': {
    params: Job & { model: ModelFile; kind: KindName; choices: TrainingChoices; targetUri: string };
    result: { summary: string };
  };
  /** Writes a model in the text format that the target's extension names. */
  'treellis/exportModel': { params: ModelJob & { targetUri: string }; result: { summary: string } };
  'treellis/report': { params: ModelJob & { report: ReportRequest }; result: ReportView };
  /** A chain, a hidden Markov model, a learned automaton or a right-linear grammar, with a sentence's way through it. */
  'treellis/draw': { params: ModelJob & { sentence?: SentenceInput }; result: AutomatonView };
  /** Takes `text` as one document. */
  'treellis/classify': { params: Job & { models: ModelFile[]; text: string }; result: ClassificationView };
  /**
   * Baum-Welch on the sentences of `data`: from `model`, or from a random one of `states` states. Its progress carries
   * the curve. From a grammar it is inside-outside. `text` is the whole new file, and `edits` turn an open one of that
   * `version` into it. With `keepBrackets`, a grammar learns only from the trees that have the brackets of `data`.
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
   * Tags or parses `text`, which stands at `range` in `uri`. In a document that the server holds, it reads the text
   * itself, widens the range to whole tokens or trees, and takes an empty range as the sentence there.
   * With `pins`, even `[]`, tags that are already written give way: that is how a trellis is applied.
   * `onlyLacking` passes over every sentence that has its annotation, guessed or not.
   */
  'treellis/annotate': {
    params: ModelJob & { uri: string; range: Range; text: string; pins?: Pins[]; onlyLacking?: boolean };
    result: Annotation;
  };
  /** At a `place` whose sentence is still being tagged, the tags that the user gave start out pinned. An n-gram model sets `other` beside the sentence. */
  'treellis/explain': {
    params: ModelJob & { sentence: SentenceInput; place?: Place; pins?: Pins[]; other?: SentenceInput };
    result: View;
  };
  /** `edits` take the parser's tree, and are empty where it is the same. */
  'treellis/compare': { params: ModelJob & Place; result: Edits & { view: ComparisonView } };
  /**
   * Keeps the nodes at `ranges`, which are as in `treellis/editTree` and in one tree, and parses the rest of it again.
   * There are no `edits` where the parser agrees. `note` says what the new tree could not keep.
   */
  'treellis/reparse': { params: Job & { model: ModelFile; uri: string; ranges: Range[] }; result: Edits };
  /**
   * The nodes of `treebank` that use the rule at `position` of the grammar `model`, one for each time that training counts
   * it. `onlyThisFile` leaves out the rest of a named corpus.
   */
  'treellis/ruleUses': {
    params: Job & { model: ModelFile; position: Position; treebank: ModelFile; onlyThisFile?: boolean };
    result: { locations: { uri: string; range: Range }[]; summary: string };
  };
  /** Hits come with its progress, and the last ones with its result. */
  'treellis/search': {
    params: Job & SearchQuery & { files: SearchedFiles };
    result: { hits: Hit[]; summary: SearchSummary } | { problem: PatternProblem };
  };
  /** Only works the edits out. `notes` say what was left alone, and why. */
  'treellis/rewrite': {
    params: Job & { files: SearchedFiles; pattern: string; edit: string };
    result: { files: FileRewrite[]; notes: string[] } | { problem: PatternProblem };
  };
  /** Quick: nothing is searched. A pattern that could be in either language has no `language`, and passes. */
  'treellis/checkPattern': {
    params: { pattern: string; edit?: string };
    result: { language?: 'trees' | 'tokens'; problem?: PatternProblem };
  };
  /** The tree of a `text` that stands at `start`, in a document that the server need not hold. */
  'treellis/readTree': { params: { text: string; start: Position }; result: TreeData | null };
  /** Removes unproductive rules, then unreachable ones. `note` says what went, and what that does to probabilities. */
  'treellis/removeUselessRules': { params: Job & { uri: string }; result: Edits };
  /** The range of the next doubtful tag, going round at the end of the file. `null` if there is none. */
  'treellis/nextDoubt': {
    params: Place & { backwards?: boolean };
    result: { version: number; range: Range; count: number } | null;
  };
  /** Marks the guessed tags of the sentences in `range` as reviewed. `count` is how many there were. */
  'treellis/acceptTags': { params: { uri: string; range: Range }; result: { count: number } };
  /** The untagged sentence whose best tagging has the lowest `probability`. `null` if all are tagged. */
  'treellis/leastSure': {
    params: ModelJob & { uri: string };
    result: { version: number; range: Range; probability: number } | null;
  };
  /**
   * `range` is a cursor, a selection or a node's own range, and stands for the smallest run of sister nodes that holds it.
   * `selection` is where those nodes, or the new one, stand after the edit.
   */
  'treellis/editTree': { params: { uri: string; range: Range; edit: TreeEdit }; result: Edits & { selection: Range } };
  'treellis/treeChoices': { params: { uri: string; range: Range }; result: TreeChoices };
  /** As LSP's formatting, in a style other than the setting's. */
  'treellis/format': { params: { uri: string; range?: Range; style: TreeStyle }; result: Edits };
  /** Rewrites counts or weights as probabilities, and gives a grammar without numbers equal ones. */
  'treellis/toProbabilities': { params: { uri: string }; result: Edits };
  /** The ways to give an open grammar the word at `index`. Those that let the sentence parse come first, and `fit`. */
  'treellis/addWord': {
    params: { uri: string; words: string[]; index: number };
    result: { version: number; choices: { symbol: string; fits: boolean; edits: TextEdit[] }[] };
  };
  /** In a grammar, that of an `# accept:` or `# reject:` line. `null` between sentences and in a broken tree. */
  'treellis/sentenceAt': { params: { uri: string; position: Position }; result: SentenceAtCursor | null };
  /** Edits that rescale one symbol, or all. The rule at `keep` stays as it is, and its siblings share the rest. */
  'treellis/normalise': { params: { uri: string; symbol?: string; keep?: Position }; result: Edits };
}

export interface Progress {
  message: string;
  /** From 0 to 1, within the step that `message` names. */
  fraction?: number;
  /** So far. A job that has one can be stopped early with `treellis/stop`. */
  curve?: Curve;
  /** What a search has found since its last report. */
  hits?: Hit[];
}

export interface Notifications {
  /** Client to server. It places the lenses that belong to the sentence at the cursor. */
  'treellis/cursor': { uri: string; position: Position };
  /** Client to server. The chosen tagger, which completion and hints use. Without one, each corpus is its own. */
  'treellis/tagger': { model?: ModelFile };
  /** Client to server. Ends a job that has a curve with its best result so far. */
  'treellis/stop': { progressId: number };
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
  'treellis.trainParser': [uri: string];
  'treellis.evaluate': [uri: string];
  'treellis.audit': [uri: string];
  'treellis.dismissSuspect': [uri: string, suspect: SuspectName];
  'treellis.tagSentence': [uri: string, position: Position];
  'treellis.showTrellis': [uri: string, position: Position];
  'treellis.showTree': [uri: string, position: Position];
  'treellis.parseSentence': [uri: string];
  'treellis.normalise': [uri: string, symbol?: string, keep?: Position];
  'treellis.toProbabilities': [uri: string];
  'treellis.removeUselessRules': [uri: string];
  /** Lists the nodes that use the rule at `position`, in the treebank that the grammar was read off. */
  'treellis.findRuleUses': [uri: string, position: Position];
  /** Lists the references to the symbol at `position`. */
  'treellis.showUses': [uri: string, position: Position];
  /** Shows the chart of an `# accept:` or `# reject:` line under that file's own grammar. */
  'treellis.showExpectation': [uri: string, position: Position];
  /** Asks for a sentence, and shows its trellis under this `.hmm`. */
  'treellis.decodeSentence': [uri: string];
  'treellis.showAutomaton': [uri: string];
  'treellis.sample': [uri: string];
  'treellis.reestimate': [uri: string];
  /** Asks for the kind of model, unless it is given, and for its options. */
  'treellis.trainModel': [uri: string, kind?: KindName];
  'treellis.compareSmoothings': [uri: string];
  'treellis.tagUntagged': [uri: string];
  'treellis.findLeastSure': [uri: string];
  'treellis.nextDoubt': [uri: string];
  'treellis.acceptTags': [uri: string, position: Position];
  /** Parses the raw or tagged sentence at `position` of a treebank, in place. */
  'treellis.parseInPlace': [uri: string, position: Position];
  'treellis.compareWithParser': [uri: string, position: Position];
  'treellis.reopenWithEncoding': [uri: string, encoding: string];
}

export interface InitializationOptions {
  /** The client runs the lens commands and has the panel. Otherwise the server runs those that need no panel. */
  handlesCommands?: boolean;
  settings?: Partial<Settings>;
  folders?: SentSettings['folders'];
}

/** The `settings` of `workspace/didChangeConfiguration`. */
export interface SentSettings {
  treellis: Partial<Settings>;
  /** By the URI of a workspace folder, the settings that hold there instead. */
  folders?: Record<string, Partial<Settings>>;
}
