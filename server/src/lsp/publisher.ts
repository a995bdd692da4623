import type { Connection } from 'vscode-languageserver';
import { isDeepEqual } from '../protocol/equal';
import type { Notifications, TaggerStatus } from '../protocol/notifications';
import { sleep } from '../protocol/sleep';
import { Background } from '../service/diagnostics/background';
import { diagnostics } from '../service/diagnostics/diagnostics';
import type { Document } from '../service/documents/document';
import { isLargeGrammar, lintInPause } from '../service/grammar/pacing';
import { gutterMarks } from '../service/review/unreviewed-ranges';
import type { Services } from '../service/services';
import type { Client } from './client';
import { toDiagnostic } from './convert';

/** How long diagnostics wait for the doubts of an edited sentence. Doubts that take longer are published later. */
const DOUBTS_WAIT_MS = 25;

/** Keeps the editor's diagnostics, lenses and hints up to date. */
export class Publisher {
  readonly background: Background;
  private readonly unpublished = new Set<string>();
  /** The documents in which the editor shows unreviewed sentences. */
  private readonly marked = new Set<string>();

  /** What the editor was last told of each document's tagger. */
  private readonly taggerStatuses = new Map<string, TaggerStatus>();

  constructor(
    private readonly connection: Connection,
    private readonly services: Services,
    private readonly client: Client,
  ) {
    const onUpdate = ({ uri }: Document): void => {
      this.publishSoon(uri);
      client.refresh('codeLens', 'inlayHint');
    };
    this.background = new Background(
      services,
      onUpdate,
      (error) => this.log(error),
      ({ uri }) => this.publishTagger(uri),
    );
  }

  changed(document: Document): void {
    this.publishSoon(document.uri);
    this.background.update(document);
  }

  /** Reports a change that the editor did not make. The editor must be told to ask for lenses and hints again. */
  changedOutsideEditor(documents: Iterable<Document>): void {
    for (const document of documents) this.changed(document);
    this.client.refresh('codeLens', 'inlayHint');
  }

  /** Publishes after the messages that have already arrived, so that a burst of edits is checked once. */
  publishSoon(uri: string): void {
    if (this.unpublished.has(uri)) return;
    this.unpublished.add(uri);
    setTimeout(() => void this.publish(uri).catch((error: unknown) => this.log(error)));
  }

  private async publish(uri: string): Promise<void> {
    const { workspace } = this.services;
    const { documents } = workspace;
    if (documents.get(uri)?.guesses.isEmpty === false) {
      const scoring = this.background.scoreNewGuesses(documents.get(uri)!).catch((error: unknown) => this.log(error));
      await Promise.race([scoring, sleep(DOUBTS_WAIT_MS)]);
    }
    for (let latest; (latest = documents.get(uri)) && isLargeGrammar(latest);) {
      const isLinted = await lintInPause(latest, workspace.settingsOf(uri).check.tolerance).catch(() => true);
      if (isLinted) break;
    }
    this.unpublished.delete(uri);
    const document = documents.get(uri);
    this.publishMarks(uri, document);
    this.publishTagger(uri);
    const problems = document ? diagnostics(document, workspace.settingsOf(uri)) : [];
    await this.connection.sendDiagnostics({
      uri,
      version: document?.version,
      diagnostics: this.client.marks.outward(
        problems.map((problem) => toDiagnostic(problem, this.client.diagnosticsPage)),
        uri,
      ),
    });
  }

  private publishMarks(uri: string, document: Document | undefined): void {
    if (!this.client.handlesCommands) return;
    const marks: Notifications['treellis/unreviewed'] = document
      ? gutterMarks(document)
      : { uri, version: 0, count: 0, lines: [] };
    if (!this.marked.delete(uri) && marks.count === 0) return;
    if (marks.count > 0) this.marked.add(uri);
    void this.connection.sendNotification('treellis/unreviewed', marks);
  }

  private publishTagger(uri: string): void {
    const document = this.services.workspace.documents.get(uri);
    const status = document && this.background.training.statusOf(document);
    if (!this.client.handlesCommands || isDeepEqual(status, this.taggerStatuses.get(uri))) return;
    if (status) this.taggerStatuses.set(uri, status);
    else this.taggerStatuses.delete(uri);
    void this.connection.sendNotification('treellis/taggerStatus', {
      uri,
      status,
    } satisfies Notifications['treellis/taggerStatus']);
  }

  private log(error: unknown): void {
    this.connection.console.error(error instanceof Error ? (error.stack ?? error.message) : String(error));
  }
}
