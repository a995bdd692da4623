import { nameOf } from '../core/files/file-uris';
import { named } from '../core/files/files';
import { sniff } from '../core/files/sniff';
import type { Format } from '../core/formats/detect';
import { ABILITIES } from '../core/models/abilities';
import { sourceOfText } from '../core/sources/source';
import type { ModelFile } from '../protocol/request-parts';
import { annotate } from './annotating/annotate';
import { checkTagSet } from './annotating/tag-set-check';
import { auditRequests } from './audit/requests';
import { sentenceAt } from './documents/sentence-at';
import type { Workspace } from './documents/workspace';
import { formatDocument } from './format';
import { grammarRequests } from './grammar/requests';
import { choosingRequests } from './models/choosing';
import { modelRequests } from './models/requests';
import { reviewRequests } from './review/requests';
import { searchRequests } from './search/requests';
import { runOnModel, type RequestHandlers, type Services } from './services';
import { explainInWorker, explainLive, taggingRequests, unfinishedSentence } from './tagging/requests';
import { treeRequests } from './trees/requests';

/** Detects a file's format without a worker. It returns `undefined` for a folder or a saved model, which need one. */
async function quickFormat(workspace: Workspace, { uri, text }: ModelFile): Promise<Format | undefined> {
  const [place, document] = [workspace.storedPlaceOf(uri), workspace.documents.get(uri)];
  if (document && !document.rightEncoding) return document.format;
  if (text !== undefined) return sourceOfText(nameOf(uri), text, workspace.readOptionsOf(uri)).format;
  if (place === undefined) return undefined;
  return (await sniff(workspace.files, named(place), workspace.readOptionsOf(uri)))?.format;
}

/** The handlers of the custom `treellis/…` requests. They do not depend on a connection. */
export function requestHandlers(services: Services): RequestHandlers {
  const { workspace } = services;
  const inspect: RequestHandlers['treellis/inspect'] = async ({ model }, control) => {
    const format = (await quickFormat(workspace, model))?.name;
    return format
      ? { format, verbs: ABILITIES[format].verbs }
      : runOnModel(services, 'inspect', { model, verb: 'tag' }, undefined, control);
  };
  return {
    ...taggingRequests(services),
    ...reviewRequests(services),
    ...treeRequests(services),
    ...grammarRequests(services),
    ...modelRequests(services),
    ...auditRequests(services),
    ...searchRequests(services),

    ...choosingRequests(services, inspect),
    'treellis/inspect': inspect,

    'treellis/explain': async (params, control) => {
      const { verb, place, sentence, pins, other } = params;
      const document = verb === 'tag' && place ? workspace.documents.get(place.uri) : undefined;
      const unfinished = document && !document.rightEncoding && unfinishedSentence(document, place!.position);
      const live = unfinished && (await explainLive(services, document, unfinished, params));
      if (live) return live;
      if (unfinished && sentence.words) return explainInWorker(services, document, unfinished, params, control);
      return runOnModel(services, 'explain', params, { sentence, pins, other }, control);
    },

    'treellis/checkTagSet': (params, control) => checkTagSet(services, params, control),

    'treellis/annotate': (params, control) => annotate(services, params, control),

    'treellis/sentenceAt': ({ uri, position }) => {
      const document = workspace.documents.get(uri);
      return document ? sentenceAt(document, position) : null;
    },

    'treellis/format': ({ uri, range, style }, { signal }) =>
      formatDocument(workspace.editable(uri), style, range, signal),
  };
}
