import { CancellationError, Uri } from 'vscode';
import type { Verb } from '../../../server/src/protocol/request-parts';
import { runJob } from '../connection/jobs';
import type { Job, Server } from '../connection/server';
import { exists, nameOf } from '../text/documents';
import { warn } from '../ui/notify';
import { WORDING } from '../ui/wording';
import type { ModelChoices } from './choices';
import { inspect, modelFile, serves } from './files';
import { pickModel, pickRivals } from './picker';
import { TagSets } from './tagSets';

/** The work cannot go on until the user chooses a model. */
export class ModelNeeded extends Error {
  constructor(
    readonly verb: Verb,
    message: string,
    readonly chosenHasVanished = false,
  ) {
    super(message);
  }
}

/** Keeps the user's choices of models, and asks for one when the server finds none. Models are named by their URIs. */
export class Models {
  readonly examplesFolder: Uri;
  readonly tagSets: TagSets;

  constructor(
    private readonly server: Server,
    readonly choices: ModelChoices,
    extensionFolder: Uri,
  ) {
    this.examplesFolder = Uri.joinPath(extensionFolder, 'examples');
    this.tagSets = new TagSets(server, choices, (verb) => this.pick(verb));
  }

  /** Returns the model that the server finds for `sourceFile`. It asks the user nothing, and throws `ModelNeeded`. */
  async find(verb: Verb, sourceFile: string | undefined, job: Job): Promise<string> {
    const [{ model }, chosen] = [WORDING[verb], this.choices.get(verb)];
    if (chosen && !(await exists(chosen)))
      throw new ModelNeeded(verb, `The ${model} ${nameOf(chosen)} no longer exists. Choose another.`, true);
    // The source may carry its whole text, which the server does not need if a model is chosen.
    const source = sourceFile && !chosen ? await modelFile(sourceFile).catch(() => undefined) : undefined;
    const { uri, problem } = await this.server.request('treellis/findModel', { verb, chosen, source }, job);
    if (uri === undefined) throw new ModelNeeded(verb, problem ?? `No ${model} is chosen yet.`);
    return uri;
  }

  /** Returns the model to annotate a file with. Asks the user if `find` fails or the model has another tag set. */
  async findOrAsk(verb: Verb, file: string): Promise<string> {
    const title = `Preparing the ${WORDING[verb].model}`;
    for (;;) {
      const model = await runJob({ title }, (job) => this.find(verb, file, job)).catch((error: unknown) => {
        if (!(error instanceof ModelNeeded)) throw error;
        return this.askFor(error);
      });
      const mismatch = await runJob({ title }, (job) => this.tagSets.check(verb, model, file, job));
      if (!mismatch) return model;
      await this.tagSets.ask(verb, mismatch);
    }
  }

  async askFor({ verb, message, chosenHasVanished }: ModelNeeded): Promise<string> {
    if (chosenHasVanished) {
      warn(message);
      await this.choices.set(verb, undefined);
    }
    const picked = await this.pick(verb, message);
    if (!picked) throw new CancellationError();
    return picked;
  }

  /** Offers the picker and keeps the answer. */
  async pick(verb: Verb, reason?: string): Promise<string | undefined> {
    const options = { verb, reason, chosen: this.choices.get(verb), examplesFolder: this.examplesFolder };
    const picked = await pickModel(this.server, options);
    await (picked ? this.choose(verb, picked) : this.choices.set(verb, undefined));
    return picked;
  }

  /** Asks which models to classify with, and keeps the answer. */
  async pickRivals(): Promise<string[]> {
    const rivals = await pickRivals(this.server, this.examplesFolder, this.choices.getRivals());
    await this.choices.setRivals(rivals);
    return rivals;
  }

  /** Refuses a file that cannot serve, so that a slip does not replace a working model. */
  async choose(verb: Verb, uri: string): Promise<void> {
    if (!serves(await inspect(this.server, uri), verb))
      throw new Error(`${nameOf(uri)} cannot serve as a ${WORDING[verb].model}.`);
    await this.choices.set(verb, uri);
  }

  /** Returns the verbs that `uri` supports as a model. Throws if there are none. */
  async verbsOf(uri: string): Promise<Verb[]> {
    const { verbs } = await inspect(this.server, uri);
    if (verbs.length === 0) throw new Error(`${nameOf(uri)} is not a corpus, a treebank, a grammar or a saved model.`);
    return verbs;
  }
}
