import type { JSX } from 'preact';
import { useContext, useLayoutEffect, useRef, useState } from 'preact/hooks';
import type { LinkPath } from '../../../server/src/protocol/panel';
import type { ReportView, View } from '../../../server/src/protocol/views';
import { IconButton } from '../common/IconButton';
import { DocumentContext, ListenContext, SendContext } from '../shell/host';
import { Report } from './Report';
import { Walker, type Walk } from './Walker';

interface Props {
  view: ReportView;
  /** The links that led to this report from the one that the host sent. */
  path?: LinkPath;
  /** Draws a view other than a report. */
  draw: (view: View) => JSX.Element;
}

interface Opened {
  /** The report that opened the view. A new report closes what the last one had opened. */
  from: ReportView;
  view: View;
  path: LinkPath;
  name: string;
  walk?: Walk;
  /** The focus and the scroll position to restore on going back. */
  focus: Element | null;
  scrollTop: number;
}

/** An opened view is read-only: the actions that the host allows for the report do not apply to it. */
const NO_DOCUMENT = {};

/** A report, or in its place the view that one of its links has opened. */
export function LinkedReport({ view, path = [], draw }: Props): JSX.Element {
  const [send, listen] = [useContext(SendContext), useContext(ListenContext)];
  const [last, setLast] = useState<Opened & { isClosed?: boolean }>();
  const opened = last?.from === view && !last.isClosed ? last : undefined;
  const frame = useRef<HTMLDivElement | null>(null);
  const scroller = (): Element | null | undefined => frame.current?.closest('.stage-view');

  function onFollow(step: LinkPath[number], name: string, walk?: Walk): void {
    const [target, linkPath] = [view.tables[step.table].links?.[step.link].view, [...path, step]];
    send?.({ type: 'followLink', path: linkPath });
    const here = { focus: document.activeElement, scrollTop: scroller()?.scrollTop ?? 0 };
    setLast((before) => {
      // A walk goes from one opened view to the next, and its way back stays the same.
      const open = before?.from === view && !before.isClosed ? before : undefined;
      if (!target) return open ? { ...open, isClosed: true } : before;
      const { focus, scrollTop } = open ?? here;
      return { from: view, view: target, path: linkPath, name, walk, focus, scrollTop };
    });
  }

  function goBack(): void {
    send?.({ type: 'returnTo', path });
    setLast(last && { ...last, isClosed: true });
  }

  function onKeyDown(event: KeyboardEvent): void {
    if (event.key !== 'Backspace' || event.target instanceof HTMLInputElement) return;
    event.preventDefault();
    event.stopPropagation();
    goBack();
  }

  useLayoutEffect(() => {
    if (last?.from !== view || (opened && document.activeElement?.closest('.opened-link-bar'))) return;
    const focus = opened ? frame.current?.nextElementSibling?.querySelector('button') : last.focus;
    if (focus instanceof HTMLElement) focus.focus({ preventScroll: true });
    scroller()?.scrollTo({ top: opened ? 0 : last.scrollTop });
  }, [last]);

  return (
    <>
      {/* The report is hidden, not removed, to keep its sorting and filters. Meanwhile it ignores exports. */}
      <div ref={frame} hidden={opened !== undefined}>
        <ListenContext.Provider value={opened ? null : listen}>
          <Report view={view} onFollow={onFollow} />
        </ListenContext.Provider>
      </div>
      {opened && (
        <div class="opened-link" onKeyDown={onKeyDown}>
          <nav class="opened-link-bar" aria-label="Opened from a report">
            <IconButton icon="previous" label={`Back to ${view.title} (Backspace)`} text="Back" onClick={goBack} />
            <bdi>{opened.name}</bdi>
            {opened.walk && <Walker walk={opened.walk} />}
          </nav>
          <DocumentContext.Provider value={NO_DOCUMENT}>
            {opened.view.kind === 'report' ? (
              <LinkedReport view={opened.view} path={opened.path} draw={draw} />
            ) : (
              draw(opened.view)
            )}
          </DocumentContext.Provider>
        </div>
      )}
    </>
  );
}
