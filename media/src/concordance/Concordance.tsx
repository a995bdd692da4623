import type { JSX } from 'preact';
import { useLayoutEffect, useMemo, useState } from 'preact/hooks';
import { HIT_COLUMNS, hitRecord, isInRow, sortedHits } from '../../../server/src/protocol/concordance';
import { counted, formatCount } from '../../../server/src/protocol/numbers';
import type { HitOrder, SearchStatus, TallyRow } from '../../../server/src/protocol/search';
import type { ReportTable } from '../../../server/src/protocol/views';
import { IconButton } from '../common/IconButton';
import { Notice } from '../common/Notice';
import { Switch } from '../common/Switch';
import { ExportMenu } from '../export/ExportMenu';
import type { ExportOffers } from '../export/offers';
import { tableExports } from '../export/reportScene';
import { usePreference } from '../hooks/usePreference';
import type { Send } from '../shell/host';
import { ProgressBar } from '../shell/ProgressBar';
import { HitList } from './HitList';
import { HitTreePane } from './HitTreePane';
import { Mistake, SearchBar } from './SearchBar';
import { TallyList } from './TallyList';
import type { Search } from './useSearch';

const LISTS = { lines: 'Lines', word: 'By word', label: 'By label' };
const NUMERIC_COLUMNS = ['line', 'column', 'count'];
const MAX_NOTES_SHOWN = 3;

const matches = (count: number): string => `${formatCount(count)} ${count === 1 ? 'match' : 'matches'}`;

/** `total` is the length of the whole list, of which `rows` may be only the start. A picture then says so. */
function exportsOf(
  noun: string,
  pattern: string,
  titles: string[],
  rows: ReportTable['rows'],
  total: number,
): ExportOffers {
  const columns = titles.map((title) => ({ title, digits: NUMERIC_COLUMNS.includes(title) ? 0 : undefined }));
  const title =
    total > rows.length ? `${pattern} (the first ${formatCount(rows.length)} of ${formatCount(total)})` : pattern;
  return { ...tableExports({ columns, rows }, [...rows.keys()], title), noun, words: () => [pattern] };
}

function Heading({ status, shown }: { status: SearchStatus; shown: number }): JSX.Element {
  const { summary, scopes, scope, isCancelled } = status;
  const files = summary && scope !== 'file' ? `${counted(summary.files, 'file')} of ` : '';
  const where = summary?.count ? `in ${counted(summary.sentences, 'sentence')} of ${files}` : 'in ';
  return (
    <h2 aria-live="polite">
      {matches(summary?.count ?? shown)}{' '}
      <span class="hint">{summary ? `${where}${scopes[scope]}` : isCancelled ? 'before you cancelled' : 'so far'}</span>
    </h2>
  );
}

export function Concordance({
  search,
  status,
  send,
}: {
  search: Search;
  status: SearchStatus;
  send: Send;
}): JSX.Element {
  const { hits, hitTree, run } = search;
  const { pattern, scope, busy, summary, problem, error } = status;
  const [order, setOrder] = usePreference<HitOrder>('concordance order', 'place');
  const [list, setList] = useState<keyof typeof LISTS>('lines');
  const [chosenRow, setChosenRow] = useState<TallyRow>();
  const only = status.only ?? chosenRow;
  const [opened, setOpened] = useState<number>();
  useLayoutEffect(() => {
    setChosenRow(undefined);
    setOpened(undefined);
  }, [run]);

  const rows = useMemo(
    () => sortedHits(hits, order).filter((index) => isInRow(hits[index], only)),
    [hits, order, only],
  );
  const tallied = list !== 'lines' && summary ? { key: list, tally: summary.tallies[list] } : undefined;
  const tally = tallied?.tally;
  const rowCount = only && summary?.tallies[only.key].rows.find(([value]) => value === only.value)?.[1];
  const total = (only ? rowCount : summary?.count) ?? rows.length;
  const offers = useMemo(
    () =>
      tally
        ? exportsOf('tally', pattern, [list, 'count'], tally.rows, tally.distinct)
        : exportsOf(
            'concordance',
            pattern,
            HIT_COLUMNS,
            rows.map((index) => hitRecord(hits[index])),
            total,
          ),
    [tally, rows, pattern, total],
  );
  // Without a summary the search was cancelled or still runs, so the hits received so far are incomplete.
  const isPartial = !summary || (tally ? tally.distinct > tally.rows.length : total > rows.length);
  const requestCsv: ExportOffers['requestCsv'] = (to, name) =>
    send({ type: 'exportHits', to, name, order, key: tallied?.key });
  const notes = summary?.notes ?? [];
  const treeHit = !tallied && hitTree && opened !== undefined ? hits.at(hitTree.index) : undefined;

  /** Shows the hits of a tally's row. If some of them may not have been received, the host searches for them. */
  function showRow(row?: TallyRow): void {
    if (summary?.count === hits.length && !status.only) setChosenRow(row);
    else send({ type: 'search', pattern, scope, only: row });
    setList('lines');
  }

  function open(index: number): void {
    setOpened(index);
    send({ type: 'openHit', index });
  }

  const results = (
    <>
      <div class="toolbar">
        <Heading status={status} shown={hits.length} />
        {summary && summary.count > 0 && <Switch label="Show" options={LISTS} value={list} onChange={setList} />}
        {hits.length > 0 && (
          <div class="button-group">
            <IconButton icon="relabel" label="Rewrite the matches…" onClick={() => send({ type: 'rewriteHits' })} />
            <ExportMenu offers={isPartial ? { ...offers, requestCsv } : offers} />
          </div>
        )}
      </div>
      {notes.length > 0 && (
        <Notice severity="warning">
          {notes.slice(0, MAX_NOTES_SHOWN).map((note) => (
            <p key={note}>{note}</p>
          ))}
          {notes.length > MAX_NOTES_SHOWN && <p>And {formatCount(notes.length - MAX_NOTES_SHOWN)} more.</p>}
        </Notice>
      )}
      {summary?.reasons?.map((reason) => (
        <p key={reason}>{reason}</p>
      ))}
      {tally && tally.distinct > tally.rows.length && (
        <p class="hint">
          The commonest {formatCount(tally.rows.length)} of {formatCount(tally.distinct)} are listed. The CSV has all.
        </p>
      )}
      {only && !tally && (
        <p class="hint">
          {matches(total)} with the {only.key} “<bdi>{only.value}</bdi>”.{' '}
          <button type="button" class="link-button" onClick={() => showRow()}>
            Show all
          </button>
        </p>
      )}
      {!tally && total > rows.length && (
        <p class="hint">The first {formatCount(rows.length)} are listed. The tallies and the CSV have all.</p>
      )}
      {tallied && summary ? (
        <TallyList
          key={tallied.key}
          tally={tallied.tally}
          total={summary.count}
          onChoose={(value) => showRow({ key: tallied.key, value })}
        />
      ) : (
        hits.length > 0 && (
          <HitList
            key={run}
            {...{ hits, rows, order, opened }}
            namesFiles={status.scope !== 'file'}
            onSort={setOrder}
            onOpen={open}
          />
        )
      )}
    </>
  );

  return (
    <>
      <SearchBar status={status} send={send} />
      <main class="stage">
        {busy && <ProgressBar progress={busy} send={() => send({ type: 'cancelSearch' })} />}
        <section class="view concordance" data-view="concordance" aria-label="Concordance" aria-busy={Boolean(busy)}>
          {problem ? <Mistake problem={problem} /> : error ? <Notice severity="error">{error}</Notice> : results}
        </section>
        {treeHit && hitTree && (
          <HitTreePane hitTree={hitTree} title={`${treeHit.file}:${hitTree.range.start.line + 1}`} send={send} />
        )}
      </main>
    </>
  );
}
