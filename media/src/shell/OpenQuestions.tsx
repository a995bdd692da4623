import type { JSX } from 'preact';
import type { PanelStatus } from '../../../server/src/protocol/panel';
import { Notice } from '../common/Notice';
import type { Send } from './host';

/** Shows the questions that wait for the user's decision, above the current view. */
export function OpenQuestions({ status, send }: { status: PanelStatus; send: Send }): JSX.Element | null {
  const { mismatch, proposedFor } = status;
  if (!mismatch && !proposedFor) return null;
  return (
    <div class="open-questions">
      {mismatch && (
        <Notice severity="warning">
          {mismatch}
          <div class="notice-buttons">
            <button type="button" class="button" onClick={() => send({ type: 'resolveMismatch' })}>
              Choose What to Do…
            </button>
          </div>
        </Notice>
      )}
      {proposedFor && (
        <Notice severity="info">
          The re-estimated numbers are not in <bdi>{proposedFor}</bdi> yet, so they play no part below.
          <div class="notice-buttons">
            <button type="button" class="button primary" data-edits onClick={() => send({ type: 'applyProposal' })}>
              Apply the Numbers
            </button>
            <button type="button" class="button" onClick={() => send({ type: 'showProposal' })}>
              Show the Report
            </button>
          </div>
        </Notice>
      )}
    </div>
  );
}
