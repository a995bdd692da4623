import { taggedWords } from '../../core/corpus/tree';
import type { DecodedSentence } from '../../core/models/decode';
import type { AnnotationPlan } from '../annotating/annotation-plan';
import type { Workspace } from '../documents/workspace';
import { markOfOutput, type ModelOutput } from './guesses';
import { areEqual } from './pairing';
import { taggingKey } from './recent-guesses';

function outputOf({ sentence, tags: decodedTags, tree, kept }: DecodedSentence): ModelOutput | undefined {
  const { words, tags } = tree ? taggedWords(tree) : { words: sentence.words, tags: decodedTags };
  if (!words || !tags) return undefined;
  // If the model was free to change a user's tag and chose the same one, the tag is still the user's.
  const isGuess = tags.map((tag, at) => !kept?.[at] && tag !== sentence.tags?.[at]);
  return { words, tags, isGuess, isTree: tree !== undefined };
}

/** Wraps a plan so that its output is marked as unreviewed. All model output for a document passes through here. */
export function markingOutput(workspace: Workspace, uri: string, plan: AnnotationPlan): AnnotationPlan {
  const { reviews, documents } = workspace;
  const document = documents.get(uri);
  const version = document?.version;

  function mark(decoded: DecodedSentence[][]): void {
    const corpus = document?.version === version && document?.corpus;
    const expected: ModelOutput[] = [];
    for (const [index, sentences] of decoded.entries()) {
      const summary = plan.summaries[index];
      for (const output of sentences.flatMap((sentence) => outputOf(sentence) ?? [])) {
        const isWritten =
          summary && !output.isTree && areEqual(summary.words, output.words) && areEqual(summary.tags, output.tags);
        // The text will not change, so the flags are updated now: a guess that the user pinned counts as confirmed.
        if (isWritten && plan.placement === 'replace') document!.guesses.setFlags(summary, output.isGuess);
        if (isWritten) continue;
        expected.push(output);
        // The output may also be copied from the panel and pasted into a corpus.
        if (plan.placement === 'replace' || !summary)
          reviews.recent.remember(taggingKey(output), [markOfOutput(output)]);
      }
    }
    if (!document?.corpus) reviews.annotatedAsText.add(uri);
    else if (corpus && plan.placement !== 'show') document.guesses.expect(expected);
    if (corpus && plan.placement === 'replace') workspace.changes.emit('guesses', document);
  }

  return { ...plan, finish: (decoded) => (mark(decoded), plan.finish(decoded)) };
}
