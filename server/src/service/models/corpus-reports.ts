import { folderOf, nameOf } from '../../core/files/file-uris';
import type { NamedContent } from '../../core/sources/source';
import type { JobControl } from '../../core/tasks/worker-lane';
import type { CorpusReportRequest } from '../../protocol/corpus-reports';
import type { ModelFile } from '../../protocol/request-parts';
import type { ReportView } from '../../protocol/views';
import { runOnModel, type Services } from '../services';
import { modelReference, narrowed } from './model-files';

/** Puts the folder before a file's name. Two annotators' files often have the same name, in different folders. */
function withFolder(content: NamedContent, { uri }: ModelFile): NamedContent {
  const folder = uri.startsWith('untitled:') ? '' : nameOf(folderOf(uri));
  if (folder === '') return content;
  const name = `${folder}/${content.name}`;
  return { ...content, name, files: content.isGroup ? content.files : [{ ...content.files[0], name }] };
}

export async function corpusReport(
  services: Services,
  model: ModelFile,
  request: CorpusReportRequest,
  control: JobControl,
): Promise<ReportView> {
  const files = 'other' in request && request.other ? [model, request.other] : [model];
  const references = await Promise.all(files.map((file) => modelReference(services.workspace, file)));
  const wholes = references.map(({ name, content }, side): NamedContent => ({
    name,
    ...content(),
    isFolder: services.workspace.corpusOf(files[side].uri) === undefined,
  }));
  // A file stands for its whole named corpus, unless the other side is in the same corpus or is a single file.
  const isOfFiles =
    files.length > 1 && (references[0].id === references[1].id || wholes.some(({ isGroup }) => !isGroup));
  const sides = isOfFiles ? wholes.map((whole, side) => narrowed(whole, files[side].uri)) : wholes;
  const [first, other] =
    sides[0].name === sides[1]?.name ? sides.map((side, at) => withFolder(side, files[at])) : sides;
  return runOnModel(services, 'corpusReport', { model, verb: 'score' }, { request, corpus: first, other }, control);
}
