import type { NamedContent } from '../jobs/sources/source';
import { KINDS } from '../jobs/kinds';
import { UserError } from '../models/errors';
import { isCorpusReport } from '../protocol/corpus-reports';
import type { ModelFile } from '../protocol/request-parts';
import { corpusReport } from './corpus-reports';
import { modelPaths, modelReference } from './model-files';
import type { RequestHandlers } from './requests';
import { runOnModel, type Services } from './services';
import { pathOf } from './workspace';

type Methods = `treellis/${'saveModel' | 'train' | 'exportModel' | 'report' | 'draw' | 'classify' | 'reestimate'}`;

const OWN_GOLD_NOTE = 'The model was trained on these very sentences, so it will do worse on others.';

/** Training to a file, reports, and what only sequence models do. */
export function sequenceRequests(services: Services): Pick<RequestHandlers, Methods> {
  const { workspace } = services;
  function contentOf(file: ModelFile): NamedContent {
    const { name, content } = modelReference(workspace, file);
    return { name, ...content() };
  }
  function targetOf({ model, targetUri }: { model: ModelFile; targetUri: string }): {
    target: string;
    inputs: string[];
  } {
    const target = pathOf(targetUri);
    if (target === undefined) throw new UserError('A model can only be saved to a file on disk.');
    return { target, inputs: modelPaths(workspace, model.uri) };
  }

  return {
    'treellis/saveModel': (params, control) => runOnModel(services, 'save', params, targetOf(params), control),

    'treellis/train': ({ kind, choices, ...params }, control) =>
      runOnModel(
        services,
        'train',
        { ...params, verb: KINDS[kind].verb },
        { kind, choices, ...targetOf(params) },
        control,
      ),

    'treellis/exportModel': (params, control) => runOnModel(services, 'exportModel', params, targetOf(params), control),

    'treellis/report': async ({ report, ...params }, control) => {
      if (isCorpusReport(report)) return corpusReport(services, params.model, report, control);
      if (report.kind !== 'evaluation') return runOnModel(services, 'report', params, report, control);
      const isOwnGold = modelReference(workspace, params.model).id === modelReference(workspace, report.gold).id;
      const view = await runOnModel(services, 'report', params, { ...report, gold: contentOf(report.gold) }, control);
      return isOwnGold ? { ...view, paragraphs: [...view.paragraphs, OWN_GOLD_NOTE] } : view;
    },

    'treellis/draw': (params, control) => runOnModel(services, 'draw', params, params.sentence, control),

    'treellis/classify': ({ models, text }, control) => {
      if (models.length < 2) throw new UserError('Classifying takes at least two models.');
      return runOnModel(
        services,
        'classify',
        { model: models[0], verb: 'score' },
        { models: models.map(contentOf), text },
        control,
      );
    },

    'treellis/reestimate': async ({ model, data, states, seed, iterations, keepBrackets }, control) => {
      const open = model && workspace.documents.has(model.uri) ? workspace.editable(model.uri) : undefined;
      const version = open?.version;
      const input = { from: model && contentOf(model), states, seed, iterations, keepBrackets };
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
