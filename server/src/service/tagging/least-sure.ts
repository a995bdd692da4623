import { LimitError } from '../../core/util/errors';
import type { Steps } from '../../core/util/steps';
import type { Range } from '../../protocol/text';
import type { Document } from '../documents/document';
import { draftOf, placeDraft } from './draft';
import type { LiveTagger } from './live-tagger';

/** Least confidence, as in active learning: the untagged sentence whose best tagging has the lowest posterior. */
export function* leastSure(
  document: Document,
  tagger: LiveTagger,
): Steps<{ range: Range; probability: number } | undefined> {
  const { corpus, version } = document;
  let lowest: { range: Range; probability: number } | undefined;
  for (const block of corpus!.blocks) {
    if (!block.content.summaries.some(({ tags }) => tags.includes(null))) continue;
    const model = tagger.model()!;
    for (const sentence of corpus!.sentencesIn(block).filter(({ tags }) => tags.includes(null))) {
      for (const draft of placeDraft(model, sentence, draftOf(document, sentence))) {
        try {
          const probability = model.chances(draft).certainty;
          const range = { start: draft.ranges[0].start, end: draft.ranges[draft.ranges.length - 1].end };
          if (probability < (lowest?.probability ?? Infinity)) lowest = { range, probability };
        } catch (error) {
          if (!(error instanceof LimitError)) throw error;
        }
      }
    }
    yield;
    document.expectVersion(version);
  }
  return lowest;
}
