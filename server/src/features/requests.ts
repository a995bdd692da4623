import type { Format } from '../formats/detect';
import { sniffFormat } from '../jobs/sniff';
import type { JobRunner } from '../jobs/job-runner';
import { ABILITIES } from '../jobs/open-model';
import { sourceOfText } from '../jobs/source';
import type { TaskInput, TaskName, TaskResult } from '../jobs/tasks';
import type { JobControl } from '../jobs/worker-lane';
import { UserError } from '../models/errors';
import type { ModelFile, Requests, Verb } from '../protocol/requests';
import { planForCorpus, planForText } from './annotate';
import { modelPaths, modelReference } from './model-files';
import { normalise } from './normalise';
import { sentenceAt } from './sentence-at';
import { nameOf, pathOf, type Workspace } from './workspace';

export type RequestHandlers = {
  [Method in keyof Requests]: (
    params: Requests[Method]['params'],
    control: JobControl,
  ) => Requests[Method]['result'] | Promise<Requests[Method]['result']>;
};

/** `undefined` for a folder or a saved model, which take a worker to look into. */
function quickFormat(workspace: Workspace, { uri, text }: ModelFile): Format | undefined {
  const [path, document] = [pathOf(uri), workspace.documents.get(uri)];
  if (document && !document.rightEncoding) return document.format;
  if (text !== undefined) return sourceOfText(nameOf(uri), text, workspace.readOptions(path)).format;
  return path === undefined ? undefined : sniffFormat(path, workspace.readOptions(path));
}

/** Our own requests, apart from any connection. */
export function requestHandlers(workspace: Workspace, runner: JobRunner): RequestHandlers {
  function run<Name extends TaskName>(
    name: Name,
    { model, verb }: { model: ModelFile; verb: Verb },
    input: TaskInput<Name>,
    control: JobControl,
  ): Promise<TaskResult<Name>> {
    return runner.run({
      name,
      input,
      verb,
      model: modelReference(workspace, model),
      settings: workspace.settings,
      ...control,
    });
  }

  return {
    'treellis/inspect': ({ model }, control) => {
      const format = quickFormat(workspace, model)?.name;
      return format
        ? { format, verbs: ABILITIES[format].verbs }
        : run('inspect', { model, verb: 'tag' }, undefined, control);
    },
    'treellis/prepare': (params, control) => run('prepare', params, undefined, control),
    'treellis/evaluate': (params, control) => run('evaluate', params, undefined, control),
    'treellis/trainGrammar': ({ model }, control) => run('trainGrammar', { model, verb: 'parse' }, undefined, control),
    'treellis/explain': (params, control) => run('explain', params, params.sentence, control),

    'treellis/saveModel': (params, control) => {
      const target = pathOf(params.targetUri);
      if (target === undefined) throw new UserError('A model can only be saved to a file on disk.');
      return run('save', params, { target, inputs: modelPaths(workspace, params.model.uri) }, control);
    },

    'treellis/annotate': async (params, control) => {
      const document = workspace.documents.has(params.uri) ? workspace.editable(params.uri) : undefined;
      const { inputs, keepTags, finish } = document?.corpus
        ? planForCorpus(document, params.range, params.verb)
        : planForText(params.text, params.range, document?.grammar ? 'show' : 'offer');
      return finish(await run('decode', params, { inputs, keepTags }, control));
    },

    'treellis/sentenceAt': ({ uri, position }) => {
      const document = workspace.documents.get(uri);
      return document ? sentenceAt(document, position) : null;
    },

    'treellis/normalise': ({ uri, symbol }) => {
      const document = workspace.editable(uri);
      return { version: document.version, ...normalise(document, symbol, workspace.settings) };
    },
  };
}
