import { Uri, window, workspace } from 'vscode';
import type { TagSetWarning } from '../../../server/src/protocol/model-requests';
import type { Verb } from '../../../server/src/protocol/request-parts';
import type { Job, Server } from '../connection/server';
import { useColumn } from '../opening/fileOptions';
import { answerTo } from '../ui/notify';
import { WORDING } from '../ui/wording';
import type { ModelChoices } from './choices';
import { modelFile } from './files';

/** A warning about one model and one file, by their URIs. */
export interface Mismatch extends TagSetWarning {
  model: string;
  uri: string;
}

const ANYWAY = 'Use It Anyway';
const ANOTHER = 'Choose Another…';

/** Keeps a model from writing its tags into a file of another tag set, unless the user says so. */
export class TagSets {
  /** Pairs of a model and a file that the user has accepted in this window. */
  private readonly accepted = new Set<string>();

  constructor(
    private readonly server: Server,
    private readonly choices: ModelChoices,
    private readonly pickModel: (verb: Verb) => Promise<unknown>,
  ) {}

  async check(verb: Verb, model: string, uri: string, job: Job): Promise<Mismatch | undefined> {
    if (model === uri || this.accepted.has(`${model}\n${uri}`)) return undefined;
    const params = { verb, model: await modelFile(model), uri };
    const warning = await this.server.request('treellis/checkTagSet', params, job);
    return warning ? { ...warning, model, uri } : undefined;
  }

  /** Carries out the user's answer, after which the model is to be found and checked again. */
  async ask(verb: Verb, { message, column, hasTags, model, uri }: Mismatch): Promise<void> {
    const file = Uri.parse(uri);
    const ways = new Map<string, () => unknown>();
    // Settings can name only the files of a workspace folder.
    if (column && workspace.getWorkspaceFolder(file))
      ways.set(`Use Column ${column.toUpperCase()}`, () => useColumn(file, column));
    if (hasTags) ways.set(`Use This File as ${WORDING[verb].Model}`, () => this.choices.set(verb, undefined));
    ways.set(ANOTHER, () => this.pickModel(verb));
    ways.set(ANYWAY, () => this.accepted.add(`${model}\n${uri}`));
    const title = `The chosen ${WORDING[verb].model} has another tag set.`;
    const answer = await answerTo(window.showWarningMessage(title, { modal: true, detail: message }, ...ways.keys()));
    await ways.get(answer)?.();
  }
}
