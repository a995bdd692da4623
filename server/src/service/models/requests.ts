import { kindNamed } from '../../core/models/kinds';
import { UserError } from '../../core/util/errors';
import { isCorpusReport } from '../../protocol/corpus-reports';
import type { ModelFile } from '../../protocol/request-parts';
import { runOnModel, type RequestHandlers, type Services } from '../services';
import { corpusReport } from './corpus-reports';
import { contentOf, modelIdentity, modelPlaces } from './model-files';

type Methods =
  `treellis/${'prepare' | 'evaluate' | 'trainGrammar' | 'normalForm' | 'saveModel' | 'train' | 'exportModel' | 'report' | 'draw' | 'classify' | 'reestimate'}`;

const OWN_GOLD_NOTE = 'The model was trained on these very sentences, so it will do worse on others.';

/** The handlers of the requests that a worker runs on whole files. */
export function modelRequests(services: Services): Pick<RequestHandlers, Methods> {
  const { workspace } = services;
  async function targetOf({ model, targetUri }: { model: ModelFile; targetUri: string }): Promise<{
    target: string;
    inputs: string[];
  }> {
    const target = workspace.storedPlaceOf(targetUri);
    if (target === undefined) throw new UserError('A model can only be saved to a file on disk.');
    return { target, inputs: await modelPlaces(workspace, model.uri) };
  }

  return {
    'treellis/prepare': (params, control) => runOnModel(services, 'prepare', params, undefined, control),
    'treellis/evaluate': (params, control) => runOnModel(services, 'evaluate', params, undefined, control),
    'treellis/trainGrammar': ({ model }, control) =>
      runOnModel(services, 'trainGrammar', { model, verb: 'parse' }, undefined, control),
    'treellis/normalForm': ({ model }, control) =>
      runOnModel(services, 'normalForm', { model, verb: 'parse' }, undefined, control),
    'treellis/saveModel': async (params, control) =>
      runOnModel(services, 'save', params, await targetOf(params), control),

    'treellis/train': async ({ kind, choices, ...params }, control) =>
      runOnModel(
        services,
        'train',
        { ...params, verb: kindNamed(kind).verb },
        { kind, choices, ...(await targetOf(params)) },
        control,
      ),

    'treellis/exportModel': async (params, control) =>
      runOnModel(services, 'exportModel', params, await targetOf(params), control),

    'treellis/report': async ({ report, ...params }, control) => {
      if (isCorpusReport(report)) return corpusReport(services, params.model, report, control);
      if (report.kind !== 'evaluation') return runOnModel(services, 'report', params, report, control);
      const isOwnGold = modelIdentity(workspace, params.model.uri).id === modelIdentity(workspace, report.gold.uri).id;
      const view = await runOnModel(
        services,
        'report',
        params,
        { ...report, gold: await contentOf(workspace, report.gold) },
        control,
      );
      return isOwnGold ? { ...view, paragraphs: [...view.paragraphs, OWN_GOLD_NOTE] } : view;
    },

    'treellis/draw': (params, control) => runOnModel(services, 'draw', params, params.sentence, control),

    'treellis/classify': async ({ models, text }, control) => {
      if (models.length < 2) throw new UserError('Classifying takes at least two models.');
      return runOnModel(
        services,
        'classify',
        { model: models[0], verb: 'score' },
        { models: await Promise.all(models.map((model) => contentOf(workspace, model))), text },
        control,
      );
    },

    'treellis/reestimate': async ({ model, data, states, seed, iterations, keepBrackets }, control) => {
      const open = model && workspace.documents.has(model.uri) ? workspace.editable(model.uri) : undefined;
      const version = open?.version;
      const input = { from: model && (await contentOf(workspace, model)), states, seed, iterations, keepBrackets };
      const { edits, ...result } = await runOnModel(
        services,
        'reestimate',
        { model: data, verb: 'score' },
        input,
        control,
      );
      return edits && open ? { ...result, edits, version } : result;
    },
  };
}
