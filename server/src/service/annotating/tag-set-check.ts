import { nameOf, placeOf } from '../../core/files/file-uris';
import { UNIVERSAL_TAGS } from '../../core/formats/tagged/tag-sets';
import { columnThatFits, labelMismatch, sampleLabels } from '../../core/models/tag-set-fit';
import { sentencesOf, type TextSource } from '../../core/sources/source';
import { sampleTagColumns } from '../../core/sources/tag-columns';
import type { JobControl } from '../../core/tasks/worker-lane';
import type { Requests } from '../../protocol/requests';
import type { Document } from '../documents/document';
import type { Workspace } from '../documents/workspace';
import { liveTaggerFor } from '../models/choosing';
import { runOnModel, type Services } from '../services';

type Request = Requests['treellis/checkTagSet'];

function isPartOf(workspace: Workspace, { uri }: Document, model: string): boolean {
  const corpus = workspace.corpusOf(model);
  return placeOf(uri) === placeOf(model) || (corpus !== undefined && corpus === workspace.corpusOf(uri));
}

/** The CoNLL-U column that suits `tags`, if it is still empty: UPOS for the universal tags, and XPOS for any others. */
function emptyColumnFor(tags: readonly string[], file: TextSource): string | undefined {
  if (file.format.name !== 'conllu') return undefined;
  const column = 2 * tags.filter((tag) => UNIVERSAL_TAGS.has(tag)).length > tags.length ? 'upos' : 'xpos';
  return column !== file.format.tagColumn && sampleTagColumns(file, 0).get(column)!.size === 0 ? column : undefined;
}

/** Whether a model would write tags or labels of another set into an open corpus. */
export async function checkTagSet(
  services: Services,
  params: Request['params'],
  control: JobControl,
): Promise<Request['result']> {
  const { uri, model, verb } = params;
  const document = services.workspace.documents.get(uri);
  const writesThere = document?.corpus && (verb === 'tag' || (verb === 'parse' && document.format.name === 'trees'));
  if (!writesThere || isPartOf(services.workspace, document, model.uri)) return null;
  const base = (await liveTaggerFor(services, uri, params))?.base;
  if (base?.isMember) return null;
  const sets = base?.data
    ? { tags: base.data.lexicon.tags }
    : await runOnModel(services, 'labelSets', params, undefined, control);
  if (!sets || !document.corpus) return null;

  const file: TextSource = {
    kind: 'text',
    name: nameOf(uri),
    text: '',
    lines: document.lines,
    format: document.format,
  };
  const counts = sampleLabels(sentencesOf(file));
  const names = `${nameOf(model.uri)} and ${file.name}`;
  if (counts.tags.size === 0) {
    // A column that the settings name is the user's own choice.
    const column = document.options.column === undefined ? emptyColumnFor(sets.tags, file) : undefined;
    const message = `${names}: The model’s tag set belongs in the column ${column?.toUpperCase()}, which is not the one in use.`;
    return column ? { message, column, hasTags: false } : null;
  }
  const mismatch = labelMismatch(sets, counts);
  if (!mismatch) return null;
  const column = columnThatFits(file, sets.tags)?.name ?? emptyColumnFor(sets.tags, file);
  return { message: `${names}: ${mismatch.message}`, column, hasTags: true };
}
