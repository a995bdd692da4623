import type { AnnotatedSentence, Progress, Verb } from './requests';
import type { Range } from './text';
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
  /** Absent for a tree that comes from a document. */
  modelName?: string;
  /** Absent where there is no cursor to follow. */
  pinned?: boolean;
  /** Present while a job runs. The last view stays on show, dimmed. */
  busy?: Progress;
  /** Shown in place of the view. */
  error?: string;
  results?: PanelResults;
}

export type HostMessage =
  | { type: 'status'; status: PanelStatus }
  | { type: 'view'; view: View | null }
  /** Opaque to the webview, which stores it with `setState`; the host gets it back after a reload. */
  | { type: 'remember'; state: unknown };

export type PanelMessage =
  | { type: 'ready' }
  | { type: 'submit'; verb: Verb; sentence: string }
  | { type: 'setPinned'; pinned: boolean }
  | { type: 'chooseModel' }
  | { type: 'cancel' }
  | { type: 'selectResult'; index: number }
  | { type: 'apply' }
  | { type: 'copy' }
  /** A line of the model's file, from 0. */
  | { type: 'revealRule'; line: number }
  /** In the document that the tree came from. */
  | { type: 'selectRange'; range: Range };

/** The element that the webview's script renders into. */
export const ROOT_ELEMENT_ID = 'treellis';

/** A `<script type="application/json">` that holds an `ExportedPage`. With it, the page runs without a host. */
export const EXPORTED_DATA_ID = 'treellis-data';

export interface ExportedPage {
  modelName: string;
  view: View;
}
