import type { JSX } from 'preact';
import { useLayoutEffect, useMemo, useState } from 'preact/hooks';
import type { PanelStatus } from '../../../server/src/protocol/panel';
import type { Range } from '../../../server/src/protocol/text';
import type { View } from '../../../server/src/protocol/views';
import { Notice } from '../common/Notice';
import { Concordance } from '../concordance/Concordance';
import { useSearch } from '../concordance/useSearch';
import { CurvePlot } from '../report/CurvePlot';
import { AnyView } from './AnyView';
import { clickOnceToEdit } from './doubleClicks';
import { shareKeysWithEditor } from './editorKeys';
import { EmptyState } from './EmptyState';
import { DocumentContext, ListenContext, SendContext, type Host } from './host';
import { OpenQuestions } from './OpenQuestions';
import { ProgressBar } from './ProgressBar';
import { Results } from './Results';
import { SentenceBar } from './SentenceBar';

/** Whether the host has sent the same tree again. That must not end a drag, or count as the answer to an edit. */
function isSameTree(a: View | null, b: View | null): boolean {
  return a?.kind === 'tree' && b?.kind === 'tree' && JSON.stringify(a) === JSON.stringify(b);
}

export function Panel({ host }: { host: Host }): JSX.Element {
  const [status, setStatus] = useState<PanelStatus>({ verb: 'tag', sentence: '' });
  const [view, setView] = useState<View | null>(null);
  const [selection, setSelection] = useState<Range | undefined>(undefined);
  const search = useSearch(host);
  useLayoutEffect(() => {
    const stopListening = host.listen((message) => {
      if (message.type === 'status') setStatus(message.status);
      else if (message.type === 'selection') setSelection(message.range);
      else if (message.type === 'view') {
        setView((shown) => (isSameTree(shown, message.view) ? shown : message.view));
        setSelection(undefined);
      }
    });
    host.send({ type: 'ready' });
    return stopListening;
  }, [host]);
  useLayoutEffect(() => {
    const listening = new AbortController();
    shareKeysWithEditor(host.send, listening.signal);
    clickOnceToEdit(listening.signal);
    return () => listening.abort();
  }, [host]);
  // Progress arrives many times a second, and must not redraw the view.
  const drawing = useMemo(() => view && <AnyView view={view} />, [view]);
  const { busy, error, results, canEdit, canSampleAgain, refusal } = status;
  // Until a curve has a point, there is nothing to draw, and the job has no result to keep.
  const curve = busy?.curve?.points.length ? busy.curve : undefined;
  // The list of results has its own Apply.
  const canApply = status.canApply && !results;
  const documentState = useMemo(
    () => ({ canEdit, canApply, canSampleAgain, refusal, selection }),
    [canEdit, canApply, canSampleAgain, refusal, selection],
  );

  return (
    <SendContext.Provider value={host.send}>
      {search.status && (
        <ListenContext.Provider value={host.listen}>
          <Concordance search={search} status={search.status} send={host.send} />
        </ListenContext.Provider>
      )}
      <div class="under-search" hidden={search.status !== null}>
        <SentenceBar status={status} shown={view?.kind} send={host.send} />
        <OpenQuestions status={status} send={host.send} />
        {results && <Results results={results} send={host.send} />}
        <main class="stage">
          {busy && <ProgressBar progress={{ ...busy, curve }} send={host.send} />}
          {curve && (
            <div class="live-curve" data-view="live-curve">
              <CurvePlot curve={curve} />
            </div>
          )}
          {error && <Notice severity="error">{error}</Notice>}
          {!view && !error && !busy && !results && <EmptyState status={status} send={host.send} />}
          {/* The view is hidden, not removed, to keep its selection while a grammar is broken for a keystroke. */}
          <div class="stage-view" hidden={!view || Boolean(error) || Boolean(curve)} aria-busy={Boolean(busy)}>
            <ListenContext.Provider value={search.status ? null : host.listen}>
              <DocumentContext.Provider value={documentState}>{drawing}</DocumentContext.Provider>
            </ListenContext.Provider>
          </div>
        </main>
      </div>
    </SendContext.Provider>
  );
}
