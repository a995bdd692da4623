import type { FileSystem } from '../../protocol/file-system';
import type { Verb } from '../../protocol/request-parts';
import type { Settings } from '../../protocol/settings';
import type { ReportView } from '../../protocol/views';
import type { Model, RunOptions } from '../interfaces/model';
import type { NamedContent, Source, SourceOptions } from '../sources/source';
import type { Monitor, Warn } from '../util/monitor';

const MAX_WARNINGS_SHOWN = 3;

/** A model, with the warnings from reading its files. */
export interface OpenModel {
  model: Model;
  warnings: string[];
}

/** The services of a task in a worker. The files are read, and the model is opened, only when the task asks. */
export interface TaskContext {
  verb: Verb;
  settings: Settings;
  files: FileSystem;
  monitor: Monitor;
  /** What the task has passed to `monitor.warn` so far. */
  warnings: string[];
  run: RunOptions;
  /** Reads the files of the job's model. */
  sources: () => Promise<Source[]>;
  model: () => Promise<OpenModel>;
  /** Reads other files that the task's input names. */
  read: (content: NamedContent, options?: SourceOptions, warn?: Warn) => Promise<Source[]>;
  /** Returns true once the user has asked for the best result so far. */
  isStopped: () => boolean;
  /** Lets the worker hear of a request to stop, and throws if the job has been cancelled. */
  pause: () => Promise<void>;
}

export function withWarnings(summary: string, warnings: string[]): string {
  const rest = warnings.length > MAX_WARNINGS_SHOWN ? [`${warnings.length - MAX_WARNINGS_SHOWN} more`] : [];
  return [summary, ...warnings.slice(0, MAX_WARNINGS_SHOWN), ...rest].reduce(
    (all, next) => `${all.replace(/\.$/, '')}. ${next}`,
  );
}

export function reportWithWarnings(view: ReportView, warnings: string[]): ReportView {
  if (warnings.length === 0) return view;
  return { ...view, paragraphs: [...view.paragraphs, withWarnings('Also', warnings).replace('. ', ': ')] };
}
