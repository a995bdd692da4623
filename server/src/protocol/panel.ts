import type { SuspectMessage, SuspectStatesMessage } from './audit';
import type { LabelChoice } from './editing-requests';
import type { AnnotatedSentence } from './model-requests';
import type { Progress } from './notifications';
import type { Pins, Verb } from './request-parts';
import type { SearchHostMessage, SearchPanelMessage } from './search';
import type { Range } from './text';
import type { TreeEdit } from './tree-edits';
import type { View } from './views';

/** The result of Tag Selection or Parse Selection. The view explains the sentence at `selected`. */
export interface PanelResults {
  sentences: AnnotatedSentence[];
  selected: number;
  canApply: boolean;
}

/** Everything around the view. It is sent apart from the view, which can be large. */
export interface PanelStatus {
  /** What the sentence box does when the user submits it. */
  verb: Verb;
  sentence: string;
  /** The second sentence of a view of word scores. */
  other?: string;
  /** The model can be drawn as an automaton, and the sentence followed through it. */
  canDraw?: boolean;
  /** The model's name. It is absent for a tree that comes from a document. */
  modelName?: string;
  /** Whether the panel is pinned. It is absent if there is no cursor to follow. */
  pinned?: boolean;
  /** The progress of the running job. The last view stays visible, dimmed. */
  busy?: Progress;
  /** An error to show in place of the view. */
  error?: string;
  results?: PanelResults;
  /**
   * Apply is available outside `results`. It writes the trellis's best tags, the parser's side of a comparison, or
   * re-estimated numbers to the document.
   */
  canApply?: boolean;
  /** The tree's document, or the grammar of a sentence without a parse, can be edited from the view. */
  canEdit?: boolean;
  canSampleAgain?: boolean;
  /** The name of the file whose re-estimated numbers are not applied yet, while another view is shown. */
  proposedFor?: string;
  /** Says that the model's tag set is not that of the sentence's file. */
  mismatch?: string;
  /** Why the last edit from the view was refused. The view stays. */
  refusal?: string;
}

/** The path from the current report to a link, through nested reports. Each step indexes a table and its link. */
export type LinkPath = { table: number; link: number }[];

export type ExportFormat = 'svg' | 'png' | 'forest' | 'csv';

/** The editor actions that the usual keys trigger in the panel. They act on the panel's document. */
export type HistoryStep = 'undo' | 'redo' | 'save';

export type HostMessage =
  | SuspectStatesMessage
  | SearchHostMessage
  | { type: 'status'; status: PanelStatus }
  /** `version` is that of the document which the view came from. */
  | { type: 'view'; view: View | null; version?: number }
  /** The editor's selection in the document of the current tree. It is also sent after each `view` of a tree. */
  | { type: 'selection'; range: Range }
  /** The answer to `wantLabels`. */
  | { type: 'labels'; range: Range; wrap: LabelChoice[]; relabel: LabelChoice[] }
  /** Asks the view to export itself, for an export command that was run in the host. */
  | { type: 'export'; format: ExportFormat }
  /** Opaque to the webview, which stores it with `setState`; the host gets it back after a reload. */
  | { type: 'remember'; state: unknown };

export type PanelMessage =
  | SuspectMessage
  | SearchPanelMessage
  | { type: 'ready' }
  | { type: 'submit'; verb: Verb; sentence: string; other?: string }
  /** Switches between a sentence's usual view and its path through the automaton. */
  | { type: 'draw'; isOn: boolean }
  /** Ends a job whose progress has a curve, and keeps its best result. */
  | { type: 'stop' }
  /** Runs a report of samples again, with another seed. */
  | { type: 'sampleAgain' }
  /** The user has followed this link. The webview opens its view, and the host shows its place. */
  | { type: 'followLink'; path: LinkPath }
  /** The user is back at the view of this link, or with an empty path at the report. */
  | { type: 'returnTo'; path: LinkPath }
  | { type: 'setPinned'; pinned: boolean }
  | { type: 'chooseModel' }
  | { type: 'cancel' }
  | { type: 'selectResult'; index: number }
  /** Applies the result. In a trellis, `tags` are those of the path that is shown. */
  | { type: 'apply'; tags?: string[] }
  /** These two are about the re-estimated numbers of `proposedFor`. */
  | { type: 'applyProposal' }
  | { type: 'showProposal' }
  /** Asks the user what to do about `mismatch`. */
  | { type: 'resolveMismatch' }
  | { type: 'copy' }
  /** Reveals a line of the model's file, counted from 0. */
  | { type: 'revealRule'; line: number }
  /** Selects a range in the document that the tree came from. */
  | { type: 'selectRange'; range: Range }
  /** Sets all the pins of the current trellis. */
  | { type: 'pinTags'; pins: Pins }
  /** `range` runs from the start of the first selected node to the end of the last, in the `version` that is shown. */
  | { type: 'editTree'; range: Range; edit: TreeEdit; version?: number }
  | { type: 'wantLabels'; range: Range }
  | { type: HistoryStep }
  /** Switches between the tree and its comparison with the parser's. */
  | { type: 'compare'; isOn: boolean }
  /** Adds an unknown word of a sentence without a parse to the grammar. */
  | { type: 'addWord'; index: number }
  /** `content` is text, or base64 for `png`. `name` suggests a file name, without its extension. */
  | { type: 'export'; format: ExportFormat; content: string; name: string; to: 'file' | 'clipboard' };

/** The element that the webview's script renders into. */
export const ROOT_ELEMENT_ID = 'treellis';

/** A `<script type="application/json">` that holds an `ExportedPage`. With it, the page runs without a host. */
export const EXPORTED_DATA_ID = 'treellis-data';

export interface ExportedPage {
  modelName: string;
  view: View;
}
