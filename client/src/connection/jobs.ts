import { CancellationError, CancellationTokenSource, ProgressLocation, window, workspace } from 'vscode';
import type { Progress } from '../../../server/src/protocol/notifications';
import { nameOf } from '../text/documents';
import { withoutLinks } from '../ui/wording';
import type { Job } from './server';

/** A job that ends sooner than this would only flash a notification. */
const NOTIFICATION_DELAY_MS = 300;

interface JobOptions {
  title: string;
  /** The URIs of the documents that the result depends on. An edit to one of them ends the job. */
  reads?: string[];
}

/** Formats progress as text, because a notification's bar can only grow while the fraction restarts at each step. */
function describe({ message, fraction }: Progress): string {
  return withoutLinks(fraction === undefined ? message : `${message} (${Math.floor(fraction * 100)}%)`);
}

/** Runs a job that the user asked for, under a notification with Cancel. Throws rather than return a stale result. */
export async function runJob<Result>(options: JobOptions, work: (job: Job) => Promise<Result>): Promise<Result> {
  const cancellation = new CancellationTokenSource();
  const { token } = cancellation;
  let interrupt: (reason: Error) => void;
  const interrupted = new Promise<never>((_, reject) => {
    interrupt = (reason) => {
      reject(reason);
      cancellation.cancel();
    };
  });
  const edits = workspace.onDidChangeTextDocument(({ document, contentChanges }) => {
    const uri = document.uri.toString();
    if (contentChanges.length === 0 || !options.reads?.includes(uri)) return;
    interrupt(new Error(`${options.title} was stopped, because ${nameOf(uri)} changed. Try again.`));
  });

  let latest: Progress | undefined;
  let report = (progress: Progress): void => void (latest = progress);
  const outcome = Promise.race([interrupted, work({ token, report: (progress) => report(progress) })]);
  const timer = setTimeout(() => {
    const look = { location: ProgressLocation.Notification, title: withoutLinks(options.title), cancellable: true };
    void window.withProgress(look, (notification, cancelButton) => {
      cancelButton.onCancellationRequested(() => interrupt(new CancellationError()));
      report = (progress) => notification.report({ message: describe(progress) });
      if (latest) report(latest);
      return outcome.catch(() => undefined);
    });
  }, NOTIFICATION_DELAY_MS);

  try {
    return await outcome;
  } finally {
    clearTimeout(timer);
    edits.dispose();
    cancellation.dispose();
  }
}
