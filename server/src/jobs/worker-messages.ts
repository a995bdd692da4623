import type { Progress, Verb } from '../protocol/requests';
import type { Settings } from '../protocol/settings';
import type { SourceFile } from './source';
import type { TaskName } from './tasks';

/** Of a group, such as a folder, only the files in our formats count. */
export interface ModelContent {
  files: SourceFile[];
  isGroup: boolean;
}

export interface TaskMessage {
  type: 'task';
  name: TaskName;
  input: unknown;
  verb: Verb;
  settings: Settings;
  /** `id` tells model files apart, and `version` changes whenever the file does. */
  model: { name: string; id: string; version: string };
  /** Absent where the worker holds that version already: it can be megabytes. */
  content?: ModelContent;
  /** Its one value turns 1 to cancel. Shared memory reaches a busy worker, as a message would not. */
  cancelled: Int32Array;
}

export type WorkerMessage =
  | { type: 'progress'; progress: Progress }
  | { type: 'needsContent' }
  | { type: 'result'; result: unknown }
  | { type: 'failure'; message: string };
