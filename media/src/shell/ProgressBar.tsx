import type { JSX } from 'preact';
import type { Progress } from '../../../server/src/protocol/notifications';
import { classes } from '../common/classes';
import { clamp } from '../common/geometry';
import type { Send } from './host';

export function ProgressBar({ progress, send }: { progress: Progress; send: Send }): JSX.Element {
  const percent = progress.fraction === undefined ? undefined : Math.round(clamp(progress.fraction, 0, 1) * 100);
  return (
    <div class="progress">
      <div
        class={classes('progress-bar', { indeterminate: percent === undefined })}
        role="progressbar"
        aria-label={progress.message}
        aria-valuenow={percent}
        style={{ width: `${percent ?? 15}%` }}
      />
      <span class="progress-message" role="status" title={progress.message}>
        {progress.message}
      </span>
      {progress.curve && (
        <button
          type="button"
          class="button primary"
          title="Stop, and keep what has been learned so far"
          onClick={() => send({ type: 'stop' })}
        >
          Stop
        </button>
      )}
      <button type="button" class="button" onClick={() => send({ type: 'cancel' })}>
        Cancel
      </button>
    </div>
  );
}
