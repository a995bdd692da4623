/** Decides which model serves a request, and tells the editor what it may offer the user. */
import { describeText, kindsFor } from '../../core/models/describe-kinds';
import { textFormats } from '../../core/models/export-model';
import { UserError } from '../../core/util/errors';
import type { ModelJob } from '../../protocol/request-parts';
import { runOnModel, type RequestHandlers, type Services } from '../services';
import type { LiveTagger } from '../tagging/live-tagger';

/**
 * Returns the live tagger if it is what will tag the document `uri` with this model. Asking it spares a worker from
 * training the same tagger again.
 */
export async function liveTaggerFor(
  { workspace, taggers }: Services,
  uri: string,
  { verb, model }: ModelJob,
): Promise<LiveTagger | undefined> {
  const document = workspace.documents.get(uri);
  const isTagged = document?.corpus && !document.rightEncoding && document.format.name !== 'trees';
  const isLive = verb === 'tag' && isTagged && taggers.modelOf(document).uri === model.uri;
  return isLive ? taggers.require(document, model) : undefined;
}

type Methods = `treellis/${'findModel' | 'kinds' | 'textFormats'}`;

export function choosingRequests(
  services: Services,
  inspect: RequestHandlers['treellis/inspect'],
): Pick<RequestHandlers, Methods> {
  return {
    'treellis/findModel': async ({ verb, chosen, source }, control) => {
      if (chosen !== undefined || !source) return { uri: chosen };
      try {
        const { verbs } = await inspect({ model: source }, control);
        // Plain text is used as a model only if the user chooses it. Otherwise it would score its own sentences.
        if (verb === 'score' ? verbs.length === 0 : !verbs.includes(verb)) return {};
        // The format is right, but the file may have nothing to learn from. What is trained here is kept for the job.
        const job = { verb, model: source };
        const live = await liveTaggerFor(services, source.uri, job);
        if (!live?.model()) await runOnModel(services, 'prepare', job, undefined, control);
        return { uri: source.uri };
      } catch (error) {
        if (error instanceof UserError) return { problem: error.message };
        throw error;
      }
    },

    'treellis/kinds': async ({ model }, control) => {
      const { format } = await inspect({ model }, control);
      return format === 'model' ? [] : kindsFor(format, services.workspace.settingsOf(model.uri));
    },

    'treellis/textFormats': async (params, control) => {
      const { format } = await inspect(params, control);
      const written = await runOnModel(services, 'textFormats', params, undefined, control);
      return textFormats()
        .filter(({ extension }) => extension !== format && written.includes(extension))
        .map(describeText);
    },
  };
}
