import type { NamedContent } from '../jobs/source';
import type { JobControl } from '../jobs/worker-lane';
import type { CorpusReportRequest } from '../protocol/corpus-reports';
import type { ModelFile } from '../protocol/requests';
import type { ReportView } from '../protocol/sequence-views';
import { modelReference } from './model-files';
import { runOnModel, type Services } from './services';
import { pathOf } from './workspace';

/** The one file, if `file` is no folder. */
function narrowed(whole: NamedContent, file: ModelFile): NamedContent {
  const own = whole.isGroup ? whole.files.find(({ uri }) => pathOf(uri!) === pathOf(file.uri)) : undefined;
  return own ? { name: own.name, files: [own], isGroup: false } : whole;
}

export function corpusReport(
  services: Services,
  model: ModelFile,
  request: CorpusReportRequest,
  control: JobControl,
): Promise<ReportView> {
  const files = 'other' in request && request.other ? [model, request.other] : [model];
  const references = files.map((file) => modelReference(services.workspace, file));
  const wholes = references.map(({ name, content }) => ({ name, ...content() }));
  // A file stands for its named corpus, but not beside a file of the same corpus or a lone one.
  const isOfFiles =
    files.length > 1 && (references[0].id === references[1].id || wholes.some(({ isGroup }) => !isGroup));
  const [own, other] = isOfFiles ? wholes.map((whole, side) => narrowed(whole, files[side])) : wholes;
  return runOnModel(services, 'corpusReport', { model, verb: 'score' }, { request, own, other }, control);
}
