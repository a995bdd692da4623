import { LRUCache } from 'lru-cache';
import { tagSetMismatch } from '../../core/corpus/tag-set-match';
import { extensionOf, isInside, nameOf } from '../../core/files/file-uris';
import type { TaggingModel } from '../../core/interfaces/model';
import { DEFAULT_TAGGER_OPTIONS } from '../../core/models/hmm/tagger';
import { savedKind } from '../../core/models/kinds';
import type { StampedFile } from '../../core/tasks/group-counts';
import type { JobRunner } from '../../core/tasks/job-runner';
import type { ModelReference } from '../../core/tasks/worker-lane';
import { UserError } from '../../core/util/errors';
import type { ModelFile } from '../../protocol/request-parts';
import type { Settings } from '../../protocol/settings';
import type { Document } from '../documents/document';
import type { Workspace } from '../documents/workspace';
import { modelReferenceWithout } from '../models/model-files';
import { LiveTagger, type Base } from './live-tagger';

const MAX_CACHED = 3;
/** A model's files are checked at most this often, because a large corpus is too slow to check at every keystroke. */
const RECHECK_MS = 500;
/** Completion does not wait for the other files of a corpus to be counted if they have more bytes than this. */
const MAX_BYTES_AWAITED = 1e6;

interface CacheEntry {
  /** Identifies the state of the model's other files. */
  stamp: string;
  checkedAt: number;
  base: Promise<Omit<Base, 'learns'> | undefined>;
  tagger?: LiveTagger;
  modelId?: string;
  /** A tagger trained on the document alone. It gives hints and suggestions while the model has another tag set. */
  fallback?: LiveTagger;
  /**
   * The tagger to use while the other files of a large corpus are counted. It is the previous tagger, or else one
   * trained on the document alone.
   */
  interim?: LiveTagger;
}

/** The live tagger of each corpus that is being worked on: the chosen model's counts, plus the corpus's own. */
export class Taggers {
  private chosen?: ModelFile;
  /**
   * The model that a request last named for each document. It stays in use, so that doubts come from the same model.
   */
  private asked = new WeakMap<Document, ModelFile>();
  /** The documents that the user has tagged with the model, even if its tag set differs. */
  private insisted = new WeakSet<Document>();
  private notified = new WeakSet<Document>();
  private readonly cache = new LRUCache<Document, CacheEntry>({ max: MAX_CACHED });

  constructor(
    private readonly workspace: Workspace,
    private readonly runner: JobRunner,
  ) {}

  choose(model: ModelFile | undefined): void {
    this.chosen = model;
    [this.asked, this.insisted, this.notified] = [new WeakMap(), new WeakSet(), new WeakSet()];
    this.invalidate();
  }

  /** Forces the next request to check a model's files and settings, because they may have changed. */
  invalidate(): void {
    for (const entry of this.cache.values()) entry.checkedAt = -Infinity;
  }

  /** Whether a file or folder on disk may be, or hold, part of a tagger in use. */
  mayRead(uri: string): boolean {
    const changed = this.workspace.storedPlaceOf(uri);
    if (changed === undefined) return false;
    return [...this.cache.keys()].some((document) => {
      const model = this.modelOf(document).uri;
      const [place, corpus] = [this.workspace.storedPlaceOf(model), this.workspace.corpusOf(model)];
      if (place === undefined) return false;
      if (corpus === undefined) return isInside(place, changed) || isInside(changed, place);
      // The editor reports a created or deleted folder without its files.
      return this.workspace.corpusOf(uri) === corpus || extensionOf(changed) === '';
    });
  }

  forget(document: Document): void {
    this.cache.delete(document);
  }

  modelOf(document: Document): ModelFile {
    return this.asked.get(document) ?? this.chosen ?? { uri: document.uri };
  }

  insistOnModel(document: Document): void {
    this.insisted.add(document);
  }

  /** A notice that the tagger from `find` uses only the document's tags. It is returned once for each document. */
  takeNotice(document: Document): string | undefined {
    if (!this.cache.peek(document)?.fallback || this.notified.has(document)) return undefined;
    this.notified.add(document);
    const [model, name] = [nameOf(this.modelOf(document).uri), nameOf(document.uri)];
    return `The tagger ${model} has another tag set than ${name}, so hints and suggestions there come from the file’s own tags.`;
  }

  /** The document's tagger, if it has been built already. It may be an edit behind. */
  peek(document: Document): LiveTagger | undefined {
    const entry = this.cache.peek(document);
    return entry?.fallback ?? entry?.tagger;
  }

  /**
   * The document's tagger, which is up to date until the caller's next `await`. It throws if the model cannot be read,
   * and returns `undefined` for a model without counts.
   */
  async require(document: Document, model?: ModelFile): Promise<LiveTagger | undefined> {
    if (model) this.asked.set(document, model);
    const entry = await this.entryFor(document, model !== undefined);
    const base = await entry.base;
    if (!base) return undefined;
    // A corpus in another tag set would only confuse the chosen tagger.
    const learns =
      base.isMember === true ||
      !tagSetMismatch(base.data?.lexicon.tags ?? [], document.corpus?.totals.tagCounts ?? new Map());
    const tagger = (entry.tagger =
      entry.tagger?.base.learns === learns ? entry.tagger : new LiveTagger(document, { ...base, learns }));
    await tagger.catchUp();
    return tagger;
  }

  /**
   * The tagger for automatic help, such as hints and completion. Unlike `require`, it hides user errors, and falls back
   * to the document's tags if the model has another tag set.
   */
  async find(document: Document): Promise<LiveTagger | undefined> {
    try {
      const entry = await this.entryFor(document, false);
      const model = entry.interim ?? (await this.require(document));
      const isForeign = model && !model.base.learns && !this.insisted.has(document);
      entry.fallback = isForeign
        ? (entry.fallback ?? new LiveTagger(document, { options: model.base.options, learns: true }))
        : undefined;
      const tagger = entry.fallback ?? model;
      await tagger?.catchUp();
      return tagger;
    } catch (error) {
      if (error instanceof UserError) return undefined;
      throw error;
    }
  }

  private async count(
    model: ModelReference,
    files: StampedFile[],
    settings: Settings,
  ): Promise<Omit<Base, 'learns'> | undefined> {
    const job = { verb: 'tag', model, settings } as const;
    if (files.length !== 1)
      return this.runner.run({ name: 'groupTagCounts', input: { name: model.name, members: files }, ...job });
    const found = await this.runner.run({ name: 'tagCounts', input: undefined, ...job });
    if (!found) return undefined;
    const { saved, ...counts } = found;
    return { ...counts, trained: saved && (savedKind(saved.kind).load(saved.options, saved.data) as TaggingModel) };
  }

  private async replaceInterim(document: Document, entry: CacheEntry): Promise<void> {
    await entry.base;
    if (this.cache.peek(document) !== entry) return;
    // An error is ignored here, because the next request reports it.
    await this.require(document).catch(() => undefined);
    entry.interim = undefined;
    this.workspace.changes.emit('guesses', document);
  }

  private async entryFor(document: Document, mustCheck: boolean): Promise<CacheEntry> {
    let entry = this.cache.get(document);
    if (!entry || mustCheck || performance.now() - entry.checkedAt > RECHECK_MS) {
      const settings = this.workspace.settingsOf(this.modelOf(document).uri);
      const { rest, restSize, restFiles, isMember } = await modelReferenceWithout(
        this.workspace,
        this.modelOf(document),
        document,
      );
      // Another request may have made the entry meanwhile.
      entry = this.cache.get(document);
      const stamp = `${isMember} ${rest?.version} ${settings.tagger.order} ${settings.tagger.method}`;
      if (entry?.stamp !== stamp) {
        const documentOnly = { options: { ...DEFAULT_TAGGER_OPTIONS, order: settings.tagger.order }, isMember };
        const counts = rest && this.count(rest, restFiles(), settings);
        // The other files of a corpus may all be untagged. The document alone is then used.
        const orDocumentOnly = (error: Error): typeof documentOnly | Promise<never> =>
          isMember ? documentOnly : Promise.reject(error);
        const before = entry?.modelId === rest?.id ? (entry?.interim ?? entry?.tagger) : undefined;
        const isSlow = isMember && restSize > MAX_BYTES_AWAITED;
        entry = {
          stamp,
          modelId: rest?.id,
          interim: isSlow
            ? (before ?? new LiveTagger(document, { options: documentOnly.options, learns: true }))
            : undefined,
          checkedAt: 0,
          base:
            counts?.then((saved) => saved && { ...saved, isMember }, orDocumentOnly) ?? Promise.resolve(documentOnly),
        };
        if (isSlow) void this.replaceInterim(document, entry);
      }
      entry.checkedAt = performance.now();
    }
    this.cache.set(document, entry);
    return entry;
  }
}
