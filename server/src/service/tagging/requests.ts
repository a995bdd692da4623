import { nameOf } from '../../core/files/file-uris';
import { holds } from '../../core/formats/lines';
import type { TaggingModel } from '../../core/interfaces/model';
import { decodeInput, heldTags, type DecodedSentence } from '../../core/models/decode';
import type { JobControl } from '../../core/tasks/worker-lane';
import { UserError } from '../../core/util/errors';
import type { Steps } from '../../core/util/steps';
import type { Annotation } from '../../protocol/model-requests';
import type { ModelFile } from '../../protocol/request-parts';
import type { Requests } from '../../protocol/requests';
import type { TrellisView } from '../../protocol/sentence-views';
import { comparePositions } from '../../protocol/text';
import type { View } from '../../protocol/views';
import type { AnnotationPlan } from '../annotating/annotation-plan';
import type { DocumentSentence } from '../documents/corpus-reading';
import type { Document } from '../documents/document';
import { findSentence } from '../documents/sentence-at';
import { runOnModel, type RequestHandlers, type Services } from '../services';
import { inSlices } from '../slices';
import { doubtsOn, nextDoubt } from './doubts';
import { draftOf, guessesIn, placeDraft } from './draft';
import { leastSure } from './least-sure';
import type { LiveTagger } from './live-tagger';

type Tags = readonly (string | null)[];

const LEFT_OUT = 'This sentence holds the tagger’s own guesses, so the tagger has not counted them.';

/**
 * The live tagger for the document's current version. It throws if there is nothing to train on, and returns
 * `undefined` for a model that only a worker can run, such as an `.hmm`.
 */
async function readyTagger(
  { taggers }: Services,
  document: Document,
  model: ModelFile,
): Promise<LiveTagger | undefined> {
  const { version } = document;
  const tagger = await taggers.require(document, model);
  document.expectVersion(version);
  if (tagger && !tagger.model()) throw new UserError(`${nameOf(model.uri)}: it has no tagged sentence to train on`);
  return tagger;
}

/** Tags with the live tagger. */
export async function tagLive(
  services: Services,
  document: Document,
  plan: AnnotationPlan,
  { model, pins }: Requests['treellis/annotate']['params'],
  { signal, onProgress }: JobControl,
): Promise<Annotation | undefined> {
  const { version } = document;
  const tagger = await readyTagger(services, document, model);
  if (!tagger) return undefined;
  function* decodeAll(live: LiveTagger): Steps<DecodedSentence[][]> {
    const decoded: DecodedSentence[][] = [];
    for (const [index, input] of plan.inputs.entries()) {
      document.expectVersion(version);
      if (index % 500 === 499) onProgress?.({ message: 'Tagging', fraction: index / plan.inputs.length });
      const decode = (taggerModel: TaggingModel): DecodedSentence[] =>
        decodeInput(taggerModel, input, { keepTags: true, pins }, { maxWords: Infinity });
      yield void decoded.push(live.without(plan.summaries[index], decode)!);
    }
    return decoded;
  }
  const decoded = await inSlices(decodeAll(tagger), signal);
  services.taggers.insistOnModel(document);
  return plan.finish(decoded);
}

/** The sentence at a place, if it is in a tagged corpus and lacks tags or holds guesses. */
export function unfinishedSentence(
  document: Document,
  position: Requests['treellis/sentenceAt']['params']['position'],
): DocumentSentence | undefined {
  const sentence = document.format.name === 'trees' ? undefined : findSentence(document, position);
  return sentence && (sentence.tags.includes(null) || guessesIn(document, sentence)) ? sentence : undefined;
}

/** Marks as guesses the words that have a tag in the document (`written`), but none from the user. */
function withGuesses(view: TrellisView, written: Tags, fromUser: Tags): TrellisView {
  const columns = view.columns.map((column, at) =>
    written[at] && !fromUser[at] ? { ...column, givenTag: written[at], isGuess: true } : column,
  );
  return { ...view, columns };
}

export async function explainLive(
  services: Services,
  document: Document,
  sentence: DocumentSentence,
  { model, pins, place }: Requests['treellis/explain']['params'],
): Promise<TrellisView | undefined> {
  const tagger = await readyTagger(services, document, model);
  const isGuess = guessesIn(document, sentence);
  return tagger?.without(document.corpus!.summaryOf(sentence), (taggerModel) => {
    const drafts = placeDraft(taggerModel, sentence, draftOf(document, sentence));
    const draft =
      drafts.findLast(({ ranges }) => comparePositions(ranges[0].start, place!.position) <= 0) ?? drafts.at(0);
    if (!draft) throw new UserError('There is no sentence here.');
    const { words, tags } = draft;
    const written = isGuess && words.length === sentence.words.length ? sentence.tags : tags;
    const view = taggerModel.explain({ words, tags: written, pins: heldTags(words, tags, pins) });
    return { ...withGuesses(view, written, tags), note: isGuess && LEFT_OUT };
  });
}

/** Explains a sentence with a model that has no live tagger, such as an `.hmm`. The user's tags stay fixed here too. */
export async function explainInWorker(
  services: Services,
  document: Document,
  sentence: DocumentSentence,
  params: Requests['treellis/explain']['params'],
  control: JobControl,
): Promise<View> {
  const [{ words }, isGuess] = [sentence, guessesIn(document, sentence)];
  const tags = sentence.tags.map((tag, at) => (isGuess?.[at] ? null : tag));
  const pins = [{ words, tags: heldTags(words, tags, params.pins) }];
  const view = await runOnModel(services, 'explain', params, { sentence: { text: '', words, tags }, pins }, control);
  return view.kind === 'trellis' ? withGuesses(view, sentence.tags, tags) : view;
}

type Methods = 'treellis/nextDoubt' | 'treellis/leastSure';

export function taggingRequests(services: Services): Pick<RequestHandlers, Methods> {
  const { workspace, taggers } = services;
  return {
    'treellis/nextDoubt': async ({ uri, position, backwards }) => {
      const document = workspace.corpus(uri);
      if (!document.guesses.isEmpty)
        await (await taggers.find(document))?.findDoubts(workspace.settingsOf(document.uri).tagger.doubtBelow, 'new');
      const doubts = doubtsOn(document);
      // From the start of a doubtful tag, going back means the one before.
      const from = doubts.find(({ range }) => holds(range, position))?.range.start ?? position;
      const doubt = nextDoubt(doubts, from, backwards);
      return doubt ? { version: document.version, range: doubt.range, count: doubts.length } : null;
    },

    'treellis/leastSure': async ({ uri, model }, { signal }) => {
      const document = workspace.corpus(uri);
      const tagger = await readyTagger(services, document, model);
      if (!tagger)
        throw new UserError(
          `Finding the least sure sentence takes a tagger or a tagged corpus, and ${nameOf(model.uri)} is neither.`,
        );
      const found = await inSlices(leastSure(document, tagger), signal);
      return found ? { version: document.version, ...found } : null;
    },
  };
}
