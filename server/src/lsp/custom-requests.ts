import {
  ErrorCodes,
  LSPErrorCodes,
  ResponseError,
  type CancellationToken,
  type Connection,
} from 'vscode-languageserver';
import type { JobControl } from '../core/tasks/worker-lane';
import { UserError } from '../core/util/errors';
import type { Notifications } from '../protocol/notifications';
import type { Document } from '../service/documents/document';
import { waitForPause } from '../service/grammar/pacing';
import type { RequestHandlers } from '../service/services';

/** Runs work under a request's token, and turns its failure into a response that the client can show. */
export async function respond<Result>(
  token: CancellationToken,
  work: (signal: AbortSignal) => Result | Promise<Result>,
): Promise<Result> {
  const controller = new AbortController();
  if (token.isCancellationRequested) controller.abort();
  const listener = token.onCancellationRequested(() => controller.abort());
  try {
    return await work(controller.signal);
  } catch (error) {
    if (controller.signal.aborted) throw new ResponseError(LSPErrorCodes.RequestCancelled, 'Cancelled');
    if (error instanceof ResponseError) throw error;
    if (error instanceof UserError) throw new ResponseError(LSPErrorCodes.RequestFailed, error.message);
    throw new ResponseError(ErrorCodes.InternalError, `Treellis failed: ${String(error)}`);
  } finally {
    listener.dispose();
  }
}

/**
 * Waits for a pause in typing, for requests that an editor sends after every edit. If the text changes meanwhile, the
 * request fails with `ContentModified`, and the editor asks again.
 */
export async function afterTyping(document: Document): Promise<void> {
  if (!(await waitForPause(document))) throw new ResponseError(LSPErrorCodes.ContentModified, 'The text has changed.');
}

export function serveCustomRequests(connection: Connection, handlers: RequestHandlers): void {
  const stoppers = new Map<number | undefined, AbortController>();
  connection.onNotification('treellis/stop', ({ progressId }: Notifications['treellis/stop']) =>
    stoppers.get(progressId)?.abort(),
  );
  for (const [method, handler] of Object.entries(handlers)) {
    const handle = handler as (params: unknown, control: JobControl) => unknown;
    connection.onRequest(method, (params: { progressId?: number }, token: CancellationToken) => {
      const { progressId } = params;
      const onProgress: JobControl['onProgress'] = (progress) => {
        if (progressId === undefined) return;
        void connection.sendNotification('treellis/progress', {
          ...progress,
          progressId,
        } satisfies Notifications['treellis/progress']);
      };
      const stop = stoppers.set(progressId, new AbortController()).get(progressId)!.signal;
      return respond(token, (signal) => handle(params, { signal, stop, onProgress })).finally(() =>
        stoppers.delete(progressId),
      );
    });
  }
}
