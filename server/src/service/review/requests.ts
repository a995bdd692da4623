import { holds } from '../../core/formats/lines';
import { comparePositions, type Range } from '../../protocol/text';
import { selectedSentences } from '../annotating/annotation-plan';
import type { Document } from '../documents/document';
import type { RequestHandlers } from '../requests';
import type { Services } from '../services';
import { unreviewedCount, unreviewedRanges } from './unreviewed-ranges';

type Methods = 'treellis/nextUnreviewed' | 'treellis/accept' | 'treellis/acceptTags';

export function reviewRequests({ workspace }: Services): Pick<RequestHandlers, Methods> {
  function accept(document: Document, range: Range | undefined): { sentences: number; tags: number } {
    const { corpus, guesses } = document;
    workspace.reviews.refresh();
    const selected = range
      ? selectedSentences(document, range).map((sentence) => corpus!.summaryOf(sentence)!)
      : [...guesses.marked].map(({ summary }) => summary);
    const summaries = selected.filter((summary) => guesses.isUnreviewed(summary));
    const tags = summaries.reduce((sum, summary) => sum + (guesses.in(summary)?.filter(Boolean).length ?? 0), 0);
    for (const summary of summaries) guesses.accept(summary);
    workspace.reviews.store(document);
    workspace.changes.emit('guesses', document);
    return { sentences: summaries.length, tags };
  }

  return {
    'treellis/nextUnreviewed': ({ uri, position, backwards }) => {
      const document = workspace.corpus(uri);
      workspace.reviews.refresh();
      const ranges = unreviewedRanges(document);
      const from = ranges.find((range) => holds(range, position))?.start ?? position;
      const range = backwards
        ? (ranges.findLast(({ start }) => comparePositions(start, from) < 0) ?? ranges.at(-1))
        : (ranges.find(({ start }) => comparePositions(start, from) > 0) ?? ranges.at(0));
      return range ? { version: document.version, range, count: ranges.length } : null;
    },

    'treellis/accept': ({ uri, range }) => {
      const document = workspace.corpus(uri);
      return { accepted: accept(document, range).sentences, unreviewed: unreviewedCount(document) };
    },

    'treellis/acceptTags': ({ uri, range }) => ({ count: accept(workspace.corpus(uri), range).tags }),
  };
}
