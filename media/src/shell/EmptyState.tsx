import type { JSX } from 'preact';
import type { PanelStatus } from '../../../server/src/protocol/panel';
import type { Send } from './host';

export function EmptyState({ status, send }: { status: PanelStatus; send: Send }): JSX.Element {
  return (
    <div class="empty-state">
      <h2>See how a sentence is tagged or parsed</h2>
      <ul>
        <li>
          Type one above and press <kbd>Enter</kbd>.
        </li>
        <li>
          In a corpus or treebank, click <b>Show trellis</b> or <b>Show tree</b> above the sentence at the cursor.
        </li>
        <li>
          In any file, select some text and run <b>Tag Selection</b> or <b>Parse Selection</b>.
        </li>
      </ul>
      {status.modelName === undefined && (
        <>
          <p>Any tagged corpus, treebank or grammar can serve as the model, and examples are included.</p>
          <button type="button" class="button primary" onClick={() => send({ type: 'chooseModel' })}>
            Choose a Model
          </button>
        </>
      )}
    </div>
  );
}
