import type { ModelFile } from './request-parts';
import type { Hit } from './search';
import type { Settings } from './settings';
import type { Position } from './text';
import type { Curve } from './views';

export interface Progress {
  message: string;
  /** From 0 to 1, within the step that `message` names. */
  fraction?: number;
  /** The curve so far. A job that has a curve can be stopped early with `treellis/stop`. */
  curve?: Curve;
  /** What a search has found since its last report. */
  hits?: Hit[];
}

/** The tagger behind a document's hints, choices and doubts. */
export interface TaggerStatus {
  /** Its kind's method, such as `hmm`. */
  method: string;
  /** Whether a newer model is being trained in the background. */
  isTraining: boolean;
  /** Why no better model is trained, as a sentence. */
  note?: string;
}

export interface Notifications {
  /** Client to server. It places the lenses that belong to the sentence at the cursor. */
  'treellis/cursor': { uri: string; position: Position };
  /** Client to server. It sets the tagger for completion and hints. Without one, each corpus trains its own tagger. */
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
  /** Server to client. A document that has no tagger at work has no `status`. */
  'treellis/taggerStatus': { uri: string; status?: TaggerStatus };
  /** Server to client. A document has `count` unreviewed sentences, on these `[first, last]` ranges of lines. */
  'treellis/unreviewed': { uri: string; version: number; count: number; lines: [number, number][] };
}

export interface InitializationOptions {
  /** The client runs the lens commands and has the panel. Otherwise the server runs those that need no panel. */
  handlesCommands?: boolean;
  /** A folder in which the server may keep the review state of unsaved text. */
  storageUri?: string;
  /** The same folder as a path on disk. */
  storagePath?: string;
  /** A client in a browser names the schemes whose files it serves, besides those of the workspace folders. */
  schemes?: string[];
  settings?: Partial<Settings>;
  folders?: SentSettings['folders'];
}

/** The `settings` of `workspace/didChangeConfiguration`. */
export interface SentSettings {
  treellis: Partial<Settings>;
  /** The settings that override these in each workspace folder, by the folder's URI. */
  folders?: Record<string, Partial<Settings>>;
}
