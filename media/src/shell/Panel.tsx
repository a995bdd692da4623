import type { JSX } from 'preact';
import { useLayoutEffect, useMemo, useState } from 'preact/hooks';
import type { PanelStatus } from '../../../server/src/protocol/panel';
import type { View } from '../../../server/src/protocol/views';
import { Notice } from '../common/Notice';
import { AnyView } from './AnyView';
import { EmptyState } from './EmptyState';
import { SendContext, type Host } from './host';
import { ProgressBar } from './ProgressBar';
import { Results } from './Results';
import { SentenceBar } from './SentenceBar';

export function Panel({ host }: { host: Host }): JSX.Element {
  const [status, setStatus] = useState<PanelStatus>({ verb: 'tag', sentence: '' });
  const [view, setView] = useState<View | null>(null);
  useLayoutEffect(
    () =>
      host.listen((message) => {
        if (message.type === 'status') setStatus(message.status);
        else if (message.type === 'view') setView(message.view);
      }),
    [host],
  );
  // Progress arrives many times a second, and must not redraw the view.
  const drawing = useMemo(() => view && <AnyView view={view} />, [view]);
  const { busy, error, results } = status;

  return (
    <SendContext.Provider value={host.send}>
      <SentenceBar status={status} send={host.send} />
      {results && <Results results={results} send={host.send} />}
      <main class="stage">
        {busy && <ProgressBar progress={busy} onCancel={() => host.send({ type: 'cancel' })} />}
        {error && <Notice severity="error">{error}</Notice>}
        {!view && !error && !busy && !results && <EmptyState status={status} send={host.send} />}
        {/* Hidden, not removed: a grammar is often broken for a keystroke or two, and the selection should last. */}
        <div class="stage-view" hidden={!view || Boolean(error)} aria-busy={Boolean(busy)}>
          {drawing}
        </div>
      </main>
    </SendContext.Provider>
  );
}
