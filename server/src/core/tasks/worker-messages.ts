import type { Progress } from '../../protocol/notifications';
import type { Verb } from '../../protocol/request-parts';
import type { Settings } from '../../protocol/settings';
import type { ModelContent } from '../sources/source';
import type { TaskName } from './tasks';

/** The values of a task's flag, which starts as 0. */
export const [CANCELLED, STOPPED] = [1, 2];

export interface TaskMessage {
  type: 'task';
  name: TaskName;
  input: unknown;
  verb: Verb;
  settings: Settings;
  /** `id` tells model files apart, and `version` changes whenever the file does. */
  model: { name: string; id: string; version: string };
  /** The model's files. They can be megabytes, so they are sent only when the worker asks for them. */
  content?: ModelContent;
  /** Its single element is the task's flag. A busy worker can read shared memory, but cannot receive a message. */
  flag: Int32Array;
}

/** Where there is no shared memory, a message sets the flag, which the task sees after its next `pause`. */
export type LaneMessage = TaskMessage | { type: 'flag'; value: number };

export type WorkerMessage =
  | { type: 'progress'; progress: Progress }
  | { type: 'needsContent' }
  | { type: 'result'; result: unknown }
  | { type: 'failure'; message: string };
