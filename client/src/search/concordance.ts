import { CancellationTokenSource, type TextDocument, Uri } from 'vscode';
import { HIT_COLUMNS, hitRecord, sortedHits } from '../../../server/src/protocol/concordance';
import { toCsv } from '../../../server/src/protocol/csv';
import type { Progress } from '../../../server/src/protocol/notifications';
import type { Hit, SearchPanelMessage, SearchStatus } from '../../../server/src/protocol/search';
import { runJob } from '../connection/jobs';
import type { Server } from '../connection/server';
import { saveExport } from '../panel/exporting';
import type { Search } from '../panel/schemas';
import type { Webview } from '../panel/webview';
import { rangeNow } from '../reports/linkTargets';
import { nameOf, openDocument, toRange } from '../text/documents';
import { bringIntoView, select } from '../text/editors';
import { mention } from '../ui/notify';
import { messageOf } from '../ui/wording';
import { describeProblem } from './questions';
import { rewriteMatches } from './rewriting';
import { availableScope, namesOf, scopesOf, searchedFiles } from './scopes';

type ExportRequest = Extract<SearchPanelMessage, { type: 'exportHits' }>;

/** The concordance opens as an overlay; closing it shows the previous view unchanged. */
export class Concordance {
  /** The search is `undefined` while the concordance is closed. */
  search: Search | undefined;
  private status: SearchStatus | undefined;
  private hits: Hit[] = [];
  private running: CancellationTokenSource | undefined;
  private opened: { hit: Hit; document: TextDocument; version: number } | undefined;

  constructor(
    private readonly server: Server,
    private readonly webview: Webview,
    private readonly panel: { hasView(): boolean; remember(): void },
  ) {}

  /** Each run cancels the one before. */
  async run(search: Search): Promise<void> {
    this.running?.cancel();
    const { token } = (this.running = new CancellationTokenSource());
    this.search = search;
    this.panel.remember();
    const { uri, pattern, tokenized, wrapped, only } = search;
    const scopes = await scopesOf(uri);
    const scope = availableScope(scopes, search.scope);
    const show = (activity: Partial<SearchStatus>, hits: Hit[] = []): void => {
      if (token.isCancellationRequested) return;
      if (hits.length > 0) this.replaceHits(this.hits.length, hits);
      this.setStatus({ pattern, scopes: namesOf(scopes), scope, only, canGoBack: this.panel.hasView(), ...activity });
    };
    if (!token.isCancellationRequested) this.replaceHits(0, []);
    show({ busy: { message: 'Searching' } });
    const report = ({ message, fraction, hits }: Progress): void => show({ busy: { message, fraction } }, hits);
    try {
      const params = { files: await searchedFiles(scopes, scope), pattern, tokenized, wrapped, only };
      const result = await this.server.request('treellis/search', params, { token, report });
      if ('problem' in result) show(result);
      else show({ summary: result.summary }, result.hits);
    } catch (error) {
      show({ error: messageOf(error) });
    }
  }

  close(): void {
    if (!this.search) return;
    this.running?.cancel();
    this.search = this.status = undefined;
    this.replaceHits(0, []);
    this.webview.post({ type: 'search', status: null });
    this.panel.remember();
  }

  /** Sends the hits again, to a page that has just loaded. */
  resend(): void {
    if (this.search) this.webview.post({ type: 'hits', from: 0, hits: this.hits });
  }

  /** The view holds only the start of a long list, so the search runs again without its caps. */
  async exportAll({ to, name, order, key }: ExportRequest, folder: Uri): Promise<void> {
    if (!this.search || !this.status) return;
    const { uri, pattern, tokenized, wrapped, only } = this.search;
    const { scope } = this.status;
    const files = await searchedFiles(await scopesOf(uri), scope);
    const batches: Hit[][] = [];
    const result = await runJob({ title: 'Exporting all matches' }, (job) => {
      const report = (progress: Progress): void => {
        batches.push(progress.hits ?? []);
        job.report?.(progress);
      };
      const params = { files, pattern, tokenized, wrapped, only, uncapped: key ? 'tallies' : 'hits' } as const;
      return this.server.request('treellis/search', params, { ...job, report });
    });
    if ('problem' in result) throw new Error(describeProblem(result.problem));
    const hits = [...batches, result.hits].flat();
    const records = key
      ? [[key, 'count'], ...result.summary.tallies[key].rows]
      : [HIT_COLUMNS, ...sortedHits(hits, order).map((index) => hitRecord(hits[index]))];
    await saveExport({ type: 'export', format: 'csv', content: toCsv(records), name, to }, folder);
  }

  async handle(message: Exclude<SearchPanelMessage, ExportRequest>): Promise<void> {
    const { search, status, opened } = this;
    if (!search || !status) return;
    switch (message.type) {
      case 'search':
        return this.run({ ...search, pattern: message.pattern, scope: message.scope, only: message.only });
      case 'cancelSearch':
        this.running?.cancel();
        return status.busy && this.setStatus({ ...status, busy: undefined, isCancelled: true });
      case 'closeSearch':
        return this.close();
      case 'openHit':
        return this.open(message.index);
      case 'selectInHit':
        if (opened && opened.document.version === opened.version)
          select(await bringIntoView(opened.document), message.range);
        return;
      case 'rewriteHits':
        if ((await rewriteMatches(this.server, { ...search, scope: status.scope })) && this.search === search)
          await this.run(search);
    }
  }

  private setStatus(status: SearchStatus): void {
    this.status = status;
    this.webview.post({ type: 'search', status });
  }

  private replaceHits(from: number, hits: Hit[]): void {
    this.hits = this.hits.slice(0, from).concat(hits);
    this.webview.post({ type: 'hits', from, hits });
  }

  /** The webview names a hit by its index, so it can reach no file that the search did not. */
  private async open(index: number): Promise<void> {
    const hit = this.hits.at(index);
    if (!hit?.uri) return;
    // The server and VS Code escape a path differently.
    const document = await openDocument(Uri.parse(hit.uri).toString());
    this.opened = { hit, document, version: document.version };
    const range = rangeNow(document.getText(), { uri: hit.uri, range: hit.range, opening: hit.opening });
    select(await bringIntoView(document), range ?? { start: hit.range.start, end: hit.range.start });
    if (!range) return mention(`This part of ${nameOf(hit.uri)} has changed since the search`);
    if (!hit.treeRange) return;
    const lines = range.start.line - hit.range.start.line;
    const start = { ...hit.treeRange.start, line: Math.max(0, hit.treeRange.start.line + lines) };
    const end = { line: hit.treeRange.end.line + lines + 1, character: 0 };
    const tree = await this.server.request('treellis/readTree', {
      text: document.getText(toRange({ start, end })),
      start,
    });
    if (tree && this.opened.hit === hit) this.webview.post({ type: 'hitTree', index, tree, range });
  }
}
