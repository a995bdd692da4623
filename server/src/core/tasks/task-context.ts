import type { Verb } from '../../protocol/request-parts';
import type { ReportView } from '../../protocol/sequence-views';
import type { Settings } from '../../protocol/settings';
import type { Model, RunOptions } from '../interfaces/model';
import type { Monitor } from '../util/monitor';
import type { Source } from '../sources/source';

const MAX_WARNINGS_SHOWN = 3;

/** The services of a task in a worker. The files are read, and the model is opened, only when the task asks. */
export interface TaskContext {
  sources: () => Source[];
  model: () => { model: Model; warnings: string[] };
  verb: Verb;
  settings: Settings;
  monitor: Monitor;
  run: RunOptions;
  /** Returns true once the user has asked for the best result so far. */
  isStopped: () => boolean;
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
