import type { DecodedSentence } from '../../jobs/decode';
import { taggedWords } from '../../models/tree';
import type { AnnotationPlan } from '../annotating/annotation-plan';
import type { Workspace } from '../documents/workspace';
import { markOfOutput, type ModelOutput } from './guesses';
import { areEqual } from './pairing';
import { taggingKey } from './recent-guesses';

function outputOf({ sentence, tags: decodedTags, tree, kept }: DecodedSentence): ModelOutput | undefined {
  const { words, tags } = tree ? taggedWords(tree) : { words: sentence.words, tags: decodedTags };
  if (!words || !tags) return undefined;
  // A tag of the user's that the model was not held to, and that came out the same, is still the user's.
  const isGuess = tags.map((tag, at) => !kept?.[at] && tag !== sentence.tags?.[at]);
  return { words, tags, isGuess, isTree: tree !== undefined };
}

/** The same plan, but what it writes is marked as unreviewed. All that a model writes for a document passes here. */
export function markingOutput(workspace: Workspace, uri: string, plan: AnnotationPlan): AnnotationPlan {
  const { reviews, documents } = workspace;
  const document = documents.get(uri);
  const version = document?.version;

  function mark(decoded: DecodedSentence[][]): void {
    const corpus = document?.version === version && document?.corpus;
    const expected: ModelOutput[] = [];
    for (const [index, sentences] of decoded.entries()) {
      const gist = plan.gists[index];
      for (const output of sentences.flatMap((sentence) => outputOf(sentence) ?? [])) {
        const isWritten =
          gist && !output.isTree && areEqual(gist.words, output.words) && areEqual(gist.tags, output.tags);
        // No edit will come, but a pin on a guess has confirmed it.
        if (isWritten && plan.placement === 'replace') document!.guesses.setFlags(gist, output.isGuess);
        if (isWritten) continue;
        expected.push(output);
        // The output may also be copied from the panel and pasted into a corpus.
        if (plan.placement === 'replace' || !gist) reviews.recent.remember(taggingKey(output), [markOfOutput(output)]);
      }
    }
    if (!document?.corpus) reviews.annotatedAsText.add(uri);
    else if (corpus && plan.placement !== 'show') document.guesses.expect(expected);
    if (corpus && plan.placement === 'replace') workspace.changes.emit('guesses', document);
  }

  return { ...plan, finish: (decoded) => (mark(decoded), plan.finish(decoded)) };
}
