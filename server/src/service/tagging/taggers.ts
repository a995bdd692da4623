import { extname } from 'node:path';
import { nameOf, pathOf } from '../../jobs/files/file-uris';
import { isInside } from '../../jobs/files/project';
import type { StampedFile } from '../../jobs/markov/group-counts';
import type { TagCounts } from '../../jobs/tasks';
import type { JobRunner } from '../../jobs/threads/job-runner';
import type { ModelReference } from '../../jobs/threads/worker-lane';
import { UserError } from '../../models/errors';
import { DEFAULT_TAGGER_OPTIONS } from '../../models/hmm/tagger';
import { tagSetMismatch } from '../../models/tag-set-match';
import type { ModelFile } from '../../protocol/request-parts';
import type { Settings } from '../../protocol/settings';
import type { Document } from '../documents/document';
import type { Workspace } from '../documents/workspace';
import { modelReferenceWithout } from '../models/model-files';
import { LiveTagger, type Base } from './live-tagger';

const MAX_HELD = 3;
/** Looking at every file of a large corpus takes longer than a keystroke may. */
const LOOK_AGAIN_MS = 500;
/** More bytes than this take longer to count than completion can wait. */
const MAX_BYTES_AWAITED = 1e6;

interface Held {
  /** Of the model's other files. */
  stamp: string;
  lookedAt: number;
  base: Promise<(Omit<Base, 'learns'> & { isMember: boolean }) | undefined>;
  tagger?: LiveTagger;
  modelId?: string;
  /** The document's own, which gives unasked help while the model has another tag set. */
  fallback?: LiveTagger;
  /** Serves while the other files of a large corpus are counted: the tagger before, or else the document's own. */
  standIn?: LiveTagger;
}

/** The live tagger of each corpus that is being worked on: the chosen model's counts, plus the corpus's own. */
export class Taggers {
  private chosen?: ModelFile;
  /** A model that was asked for by name stays that document's, so that its doubts are the same model's. */
  private asked = new WeakMap<Document, ModelFile>();
  /** The user has tagged these with the model, whatever its tag set. */
  private insisted = new WeakSet<Document>();
  private told = new WeakSet<Document>();
  /** Least recently used first. */
  private readonly held = new Map<Document, Held>();

  constructor(
    private readonly workspace: Workspace,
    private readonly runner: JobRunner,
  ) {}

  choose(model: ModelFile | undefined): void {
    this.chosen = model;
    [this.asked, this.insisted, this.told] = [new WeakMap(), new WeakSet(), new WeakSet()];
    this.lookAgain();
  }

  /** For when a model's files or settings may have changed. */
  lookAgain(): void {
    for (const held of this.held.values()) held.lookedAt = -Infinity;
  }

  /** Whether a file or folder on disk may be, or hold, part of a tagger in use. */
  mayRead(uri: string): boolean {
    const changed = pathOf(uri);
    if (changed === undefined) return false;
    return [...this.held.keys()].some((document) => {
      const model = this.modelOf(document).uri;
      const [path, corpus] = [pathOf(model), this.workspace.corpusOf(model)];
      if (path === undefined) return false;
      if (corpus === undefined) return isInside(path, changed) || isInside(changed, path);
      // A folder that comes or goes is reported without its files.
      return this.workspace.corpusOf(uri) === corpus || extname(changed) === '';
    });
  }

  forget(document: Document): void {
    this.held.delete(document);
  }

  modelOf(document: Document): ModelFile {
    return this.asked.get(document) ?? this.chosen ?? { uri: document.uri };
  }

  insistOnModel(document: Document): void {
    this.insisted.add(document);
  }

  /** Says once that the help which `find` gave came from the document's own tags. */
  takeNotice(document: Document): string | undefined {
    if (!this.held.get(document)?.fallback || this.told.has(document)) return undefined;
    this.told.add(document);
    const [model, name] = [nameOf(this.modelOf(document).uri), nameOf(document.uri)];
    return `The tagger ${model} has another tag set than ${name}, so hints and suggestions there come from the file’s own tags.`;
  }

  /** Only if it is there already, and perhaps an edit behind. */
  peek(document: Document): LiveTagger | undefined {
    const held = this.held.get(document);
    return held?.fallback ?? held?.tagger;
  }

  /** Up to date with the document, until the caller's next wait. It throws where the model cannot be read, and gives none for one without counts. */
  async require(document: Document, model?: ModelFile): Promise<LiveTagger | undefined> {
    if (model) this.asked.set(document, model);
    const held = this.hold(document, model !== undefined);
    const found = await held.base;
    if (!found) return undefined;
    const { isMember, ...base } = found;
    // A corpus in another tag set would only confuse the chosen tagger.
    const learns =
      isMember || !tagSetMismatch(base.data?.lexicon.tags ?? [], document.corpus?.totals.tagCounts ?? new Map());
    const tagger = (held.tagger =
      held.tagger?.base.learns === learns ? held.tagger : new LiveTagger(document, { ...base, learns }));
    await tagger.catchUp();
    return tagger;
  }

  /** For help that nobody asked for by name, which is no place for an error or for tags of another set. */
  async find(document: Document): Promise<LiveTagger | undefined> {
    try {
      const held = this.hold(document, false);
      const model = held.standIn ?? (await this.require(document));
      const isForeign = model && !model.base.learns && !this.insisted.has(document);
      held.fallback = isForeign
        ? (held.fallback ?? new LiveTagger(document, { options: model.base.options, learns: true }))
        : undefined;
      const tagger = held.fallback ?? model;
      await tagger?.catchUp();
      return tagger;
    } catch (error) {
      if (error instanceof UserError) return undefined;
      throw error;
    }
  }

  private count(model: ModelReference, files: StampedFile[], settings: Settings): Promise<TagCounts | undefined> {
    const job = { verb: 'tag', model, settings } as const;
    return files.length === 1
      ? this.runner.run({ name: 'tagCounts', input: undefined, ...job })
      : this.runner.run({ name: 'groupTagCounts', input: { name: model.name, files }, ...job });
  }

  private async relieve(document: Document, held: Held): Promise<void> {
    await held.base;
    if (this.held.get(document) !== held) return;
    // Whatever is wrong is reported to whoever asks next.
    await this.require(document).catch(() => undefined);
    held.standIn = undefined;
    this.workspace.changes.emit('guesses', document);
  }

  private hold(document: Document, mustLook: boolean): Held {
    let held = this.held.get(document);
    if (!held || mustLook || performance.now() - held.lookedAt > LOOK_AGAIN_MS) {
      const settings = this.workspace.settingsOf(this.modelOf(document).uri);
      const { rest, restSize, restFiles, isMember } = modelReferenceWithout(
        this.workspace,
        this.modelOf(document),
        document,
      );
      const stamp = `${isMember} ${rest?.version} ${settings.tagger.order}`;
      if (held?.stamp !== stamp) {
        const own = { options: { ...DEFAULT_TAGGER_OPTIONS, order: settings.tagger.order }, isMember };
        const counts = rest && this.count(rest, restFiles(), settings);
        // The other files of a corpus may all be waiting for their tags.
        const orOwn = (error: Error): typeof own | Promise<never> => (isMember ? own : Promise.reject(error));
        const before = held?.modelId === rest?.id ? (held?.standIn ?? held?.tagger) : undefined;
        const isSlow = isMember && restSize > MAX_BYTES_AWAITED;
        held = {
          stamp,
          modelId: rest?.id,
          standIn: isSlow ? (before ?? new LiveTagger(document, { options: own.options, learns: true })) : undefined,
          lookedAt: 0,
          base: counts?.then((saved) => saved && { ...saved, isMember }, orOwn) ?? Promise.resolve(own),
        };
        if (isSlow) void this.relieve(document, held);
      }
      held.lookedAt = performance.now();
    }
    this.held.delete(document);
    this.held.set(document, held);
    for (const oldest of [...this.held.keys()].slice(0, -MAX_HELD)) this.held.delete(oldest);
    return held;
  }
}
