import type { JobControl } from '../../core/tasks/worker-lane';
import type { Annotation } from '../../protocol/model-requests';
import type { Requests } from '../../protocol/requests';
import { markingOutput } from '../review/mark-output';
import { runOnModel, type Services } from '../services';
import { tagLive } from '../tagging/requests';
import { modelWithout, unfinishedLines } from '../trees/unfinished';
import { planForCorpus, planForText } from './annotation-plan';

/** Tags or parses a stretch of text: with the live tagger where it will be written into a corpus, else in a worker. */
export async function annotate(
  services: Services,
  params: Requests['treellis/annotate']['params'],
  control: JobControl,
): Promise<Annotation> {
  const { workspace } = services;
  const document = workspace.documents.has(params.uri) ? workspace.editable(params.uri) : undefined;
  const writesTrees = params.verb === 'parse' && document?.format.name === 'trees';
  const unfinished = writesTrees ? await unfinishedLines(document, params.range) : [];
  const unmarked = document?.corpus
    ? planForCorpus(document, params, workspace.settingsOf(params.uri).format.trees, unfinished)
    : planForText(params.text, params.range, document?.grammar ? 'show' : 'offer');
  const plan = markingOutput(workspace, params.uri, unmarked);
  const keepTags = plan.placement === 'replace';
  const live = keepTags && params.verb === 'tag' && (await tagLive(services, document!, plan, params, control));
  if (live) return live;
  const input = { inputs: plan.inputs, keepTags: keepTags || !document?.corpus, pins: params.pins };
  if (unfinished.length === 0) return plan.finish(await runOnModel(services, 'decode', params, input, control));
  const model = await modelWithout(workspace, params.model, document!, unfinished);
  const job = { model, verb: 'parse', settings: workspace.settingsOf(params.model.uri) } as const;
  return plan.finish(await services.runner.run({ name: 'decode', input, ...job, ...control }));
}
