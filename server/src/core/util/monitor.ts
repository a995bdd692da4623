import type { Progress } from '../../protocol/notifications';

/** Receives a message about something that was left out or guessed, but is no reason to stop. */
export type Warn = (message: string) => void;

/** Receives the progress and warnings of a long job. `report` throws to cancel the job. */
export interface Monitor {
  report: (progress: Progress) => void;
  warn: Warn;
}

/** Returns a monitor that reports in the same way, but collects its warnings in an array. */
export function collecting({ report }: Pick<Monitor, 'report'>): { monitor: Monitor; warnings: string[] } {
  const warnings: string[] = [];
  return { monitor: { report, warn: (message) => warnings.push(message) }, warnings };
}
