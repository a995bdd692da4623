import type { Progress } from '../protocol/notifications';

/** Told what was left out or guessed, where that is no reason to stop. */
export type Warn = (message: string) => void;

/** How long work talks to whoever asked for it. `report` throws to cancel. */
export interface Monitor {
  report: (progress: Progress) => void;
  warn: Warn;
}

/** The same monitor, but keeping its warnings. */
export function collecting({ report }: Pick<Monitor, 'report'>): { monitor: Monitor; warnings: string[] } {
  const warnings: string[] = [];
  return { monitor: { report, warn: (message) => warnings.push(message) }, warnings };
}
