import { UserError } from '../../core/util/errors';
import { sleep } from '../../protocol/sleep';
import { phraseIndexOf } from '../corpus/phrase-index';
import { wordIndexOf } from '../corpus/word-index';
import type { Document } from '../documents/document';
import { testInWorker } from '../grammar/outcomes';
import { waitForPause } from '../grammar/pacing';
import type { Services } from '../services';
import { BackgroundTraining } from '../tagging/background-training';
import type { LiveTagger } from '../tagging/live-tagger';

const PAUSE_MS = 200;
/** The marks are written about as soon as an editor backs up the text. */
const STORE_MS = 700;
/** Warm-up waits this long, because a rename opens many files in a row and the user sees only the last. */
const OPENING_MS = 30;

/** Runs the work on a document that no request asked for, and that is too slow to wait for. */
export class Background {
  private readonly running = new Map<Document, AbortController>();
  private warming?: AbortController;
  readonly training: BackgroundTraining;

  /**
   * `onUpdate` is called when a document's diagnostics, lenses or hints may have changed, and `onTagger` when it may
   * have another tagger.
   */
  constructor(
    private readonly services: Services,
    private readonly onUpdate: (document: Document) => void,
    private readonly onError: (error: unknown) => void,
    private readonly onTagger?: (document: Document) => void,
  ) {
    this.training = new BackgroundTraining(services, (document) =>
      services.workspace.changes.emit('guesses', document),
    );
  }

  /** Builds the indices and the tagger in advance, so that the first hover or completion does not have to. */
  warmUp(document: Document): void {
    this.warming?.abort();
    const { signal } = (this.warming = new AbortController());
    this.start(signal, async () => {
      await sleep(OPENING_MS, signal);
      if (!document.corpus || document.rightEncoding) return;
      await wordIndexOf(document);
      const tagger = await this.services.taggers.find(document);
      this.onTagger?.(document);
      if (document.format.name === 'trees') await phraseIndexOf(document);
      signal.throwIfAborted();
      await this.trainFor(document, tagger);
    });
  }

  /** Finds the doubts in sentences that have just changed. This is quick, and keeps their marks from flickering. */
  async scoreNewGuesses(document: Document): Promise<void> {
    const { taggers, workspace } = this.services;
    if (!document.guesses.isEmpty)
      await (await taggers.find(document))?.findDoubts(workspace.settingsOf(document.uri).tagger.doubtBelow, 'new');
  }

  /** Restarts the background work after a change to the document. */
  update(document: Document): void {
    const { taggers, workspace } = this.services;
    this.stop(document);
    const { signal } = this.running.set(document, new AbortController()).get(document)!;
    this.start(signal, async () => {
      await sleep(STORE_MS, signal);
      await workspace.reviews.store(document);
    });
    this.start(signal, async () => {
      await sleep(PAUSE_MS, signal);
      if (!(await waitForPause(document))) return;
      if (await testInWorker(document, this.services, signal)) this.onUpdate(document);
      const hasGuesses = !document.guesses.isEmpty;
      const tagger = hasGuesses || taggers.peek(document) ? await taggers.find(document) : undefined;
      await tagger?.refresh();
      signal.throwIfAborted();
      if (hasGuesses) await tagger?.findDoubts(workspace.settingsOf(document.uri).tagger.doubtBelow, 'all');
      this.onTagger?.(document);
      if (hasGuesses || (tagger && document.corpus?.totals.untagged)) this.onUpdate(document);
      await this.trainFor(document, tagger);
    });
  }

  stop(document: Document): void {
    this.running.get(document)?.abort();
    this.running.delete(document);
  }

  /** Trains a better tagger, if the document is an open corpus that is being annotated. */
  private async trainFor(document: Document, tagger: LiveTagger | undefined): Promise<void> {
    const isOpen = this.services.workspace.documents.get(document.uri) === document;
    const isBeingAnnotated = !document.guesses.isEmpty || document.corpus?.totals.untagged;
    if (tagger && isOpen && isBeingAnnotated && document.format.name !== 'trees')
      await this.training.update(document, tagger);
  }

  private start(signal: AbortSignal, work: () => Promise<void>): void {
    // A user error is ignored here. It is reported when the user asks for something that it prevents.
    work().catch((error: unknown) => signal.aborted || error instanceof UserError || this.onError(error));
  }
}
