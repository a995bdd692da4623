import type { FormatName, Progress, Verb } from '../protocol/requests';
import type { Settings } from '../protocol/settings';
import type { TaskName } from './tasks';

export type ModelContent = { path: string } | { text: string; format?: FormatName };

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
