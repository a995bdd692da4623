import { posix } from 'node:path';
import { Uri, window } from 'vscode';
import type { Verb } from '../../../server/src/protocol/requests';
import { currentEditor, exists, folderToSaveIn, nameOf } from '../documents';
import { runJob } from '../jobs';
import { isSynchronised, SAVED_MODEL_EXTENSION } from '../languages';
import { inspect, modelFile, modelNameOf } from '../models/files';
import { pickVerb } from '../models/picker';
import { answerTo, inform } from '../notify';
import { VERBS, WORDING } from '../wording';
import type { Services } from './context';

interface Source {
  verb: Verb;
  uri: string;
}

function suggestedTarget({ verb, uri }: Source, examplesFolder: Uri): Uri {
  const name = `${posix.parse(nameOf(uri)).name}-${WORDING[verb].model}.${SAVED_MODEL_EXTENSION}`;
  return Uri.joinPath(folderToSaveIn(uri, examplesFolder), name);
}

export async function saveModel({ server, models }: Services, source: Source): Promise<void> {
  const { verb, uri } = source;
  const target = await answerTo(
    window.showSaveDialog({
      title: `Save the ${WORDING[verb].model} of ${modelNameOf(uri)}`,
      defaultUri: suggestedTarget(source, models.examplesFolder),
      filters: { 'Treellis model': [SAVED_MODEL_EXTENSION] },
    }),
  );
  const targetUri = target.toString();
  const { summary } = await runJob({ title: `Saving ${nameOf(targetUri)}` }, async (job) =>
    server.request('treellis/saveModel', { verb, model: await modelFile(uri), targetUri }, job),
  );
  await models.choices.set(verb, targetUri);
  inform(`Saved ${nameOf(targetUri)}. ${summary}`);
}

/** The chosen models and the active file, each in every role that it can play. */
async function sourcesAtHand({ server, models }: Services): Promise<Source[]> {
  const sources: Source[] = [];
  for (const verb of VERBS) {
    const uri = models.choices.get(verb);
    if (uri && !uri.endsWith(`.${SAVED_MODEL_EXTENSION}`) && (await exists(uri))) sources.push({ verb, uri });
  }
  const document = currentEditor()?.document;
  if (document && isSynchronised(document)) {
    const uri = document.uri.toString();
    for (const verb of (await inspect(server, uri)).verbs) {
      if (!sources.some((source) => source.verb === verb && source.uri === uri)) sources.push({ verb, uri });
    }
  }
  return sources;
}

/** Which model Save Model means: the given file's, or else one of those at hand. */
export async function pickSource(services: Services, uri: string | undefined): Promise<Source> {
  const title = 'Save which model?';
  if (uri) return { uri, verb: await pickVerb(await services.models.verbsOf(uri), title) };
  const sources = await sourcesAtHand(services);
  if (sources.length === 0) throw new Error('There is no unsaved model. Open a corpus or a treebank, or choose one.');
  if (sources.length === 1) return sources[0];
  const items = sources.map((source) => {
    const { icon, Model } = WORDING[source.verb];
    return { source, label: `$(${icon}) ${Model}`, description: modelNameOf(source.uri) };
  });
  return (await answerTo(window.showQuickPick(items, { title, matchOnDescription: true }))).source;
}
