import type { TaggingModel } from '../../core/interfaces/model';
import { savedKind } from '../../core/models/kinds';
import { UserError } from '../../core/util/errors';
import type { TaggerStatus } from '../../protocol/notifications';
import { formatCount } from '../../protocol/numbers';
import type { Document } from '../documents/document';
import { runOnModel, type Services } from '../services';
import type { LiveTagger } from './live-tagger';

/** On fewer tokens the CRF is no better than the HMM. See docs/crf.md. */
const MIN_TOKENS = 2000;
/** On more tokens, training would take minutes and a gigabyte, so it is left for the user to ask for. */
const MAX_TOKENS = 600_000;
/** The model is trained again once this share of the tokens has changed, or else this many. */
const [STALE_SHARE, STALE_TOKENS] = [0.05, 1000];

/** Trains a better tagger than the HMM for a corpus that is its own model, while the user goes on annotating it. */
export class BackgroundTraining {
  private readonly running = new Map<Document, AbortController>();
  /** Why the last training of a tagger failed. It is tried again only when the corpus has changed enough. */
  private readonly failures = new WeakMap<LiveTagger, string>();

  /** `onUpdate` is called when training starts and when it ends. */
  constructor(
    private readonly services: Services,
    private readonly onUpdate: (document: Document) => void,
  ) {}

  statusOf(document: Document): TaggerStatus | undefined {
    const tagger = this.services.taggers.peek(document);
    if (!tagger || tagger.tokenCount() === 0) return undefined;
    const method = savedKind(tagger.kind).method;
    return {
      method,
      isTraining: this.running.has(document),
      note: tagger.isTrainedInUse ? undefined : this.obstacleTo(document, tagger),
    };
  }

  /** Starts training if the document has no trained model yet, or a stale one. */
  async update(document: Document, tagger: LiveTagger): Promise<void> {
    const { workspace, taggers } = this.services;
    const { method } = workspace.settingsOf(document.uri).tagger;
    const changes = tagger.tokensSinceTraining();
    const isStale =
      changes >= Math.min(STALE_TOKENS, STALE_SHARE * tagger.tokenCount()) || (changes > 0 && tagger.hasNewTags());
    if (!isStale || this.running.has(document)) return;
    this.failures.delete(tagger);
    if (this.obstacleTo(document, tagger) !== undefined) return;

    const { signal } = this.running.set(document, new AbortController()).get(document)!;
    const finish = tagger.startTraining();
    this.onUpdate(document);
    try {
      const job = { model: taggers.modelOf(document), verb: 'tag' } as const;
      const { kind, options, data } = await runOnModel(this.services, 'trainTagger', job, { method }, { signal });
      finish(savedKind(kind).load(options, data) as TaggingModel);
    } catch (error) {
      if (!(error instanceof UserError) && !signal.aborted) throw error;
      this.failures.set(tagger, `Training failed. ${(error as Error).message}.`);
    } finally {
      this.running.delete(document);
    }
    if (!signal.aborted) this.onUpdate(document);
  }

  stop(document: Document): void {
    this.running.get(document)?.abort();
  }

  /** Says why the tagger stays an HMM, as a sentence. */
  private obstacleTo(document: Document, tagger: LiveTagger): string | undefined {
    if (this.services.workspace.settingsOf(document.uri).tagger.method === 'hmm')
      return 'The setting treellis.tagger.method asks for it.';
    if (!tagger.base.isMember) return 'To use a CRF, train and save one, and choose that file.';
    if (tagger.tokenCount() < MIN_TOKENS) return `A CRF is trained once ${formatCount(MIN_TOKENS)} tokens are tagged.`;
    if (tagger.tokenCount() > MAX_TOKENS)
      return `On more than ${formatCount(MAX_TOKENS)} tokens, a CRF is trained only if you ask for one.`;
    return this.failures.get(tagger);
  }
}
