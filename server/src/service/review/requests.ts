import { holds } from '../../core/formats/lines';
import { comparePositions, type Range } from '../../protocol/text';
import { selectedSentences } from '../annotating/annotation-plan';
import type { Document } from '../documents/document';
import type { RequestHandlers, Services } from '../services';
import { unreviewedCount, unreviewedRanges } from './unreviewed-ranges';

type Methods = 'treellis/nextUnreviewed' | 'treellis/accept' | 'treellis/acceptTags';

export function reviewRequests({ workspace }: Services): Pick<RequestHandlers, Methods> {
  async function refresh(document: Document): Promise<void> {
    const { version } = document;
    await workspace.reviews.refresh();
    document.expectVersion(version);
  }

  async function accept(document: Document, range: Range | undefined): Promise<{ sentences: number; tags: number }> {
    await refresh(document);
    const { corpus, guesses } = document;
    const selected = range
      ? selectedSentences(document, range).map((sentence) => corpus!.summaryOf(sentence)!)
      : [...guesses.marked].map(({ summary }) => summary);
    const summaries = selected.filter((summary) => guesses.isUnreviewed(summary));
    const tags = summaries.reduce((sum, summary) => sum + (guesses.in(summary)?.filter(Boolean).length ?? 0), 0);
    for (const summary of summaries) guesses.accept(summary);
    workspace.changes.emit('guesses', document);
    await workspace.reviews.store(document);
    return { sentences: summaries.length, tags };
  }

  return {
    'treellis/nextUnreviewed': async ({ uri, position, backwards }) => {
      const document = workspace.corpus(uri);
      await refresh(document);
      const ranges = unreviewedRanges(document);
      const from = ranges.find((range) => holds(range, position))?.start ?? position;
      const range = backwards
        ? (ranges.findLast(({ start }) => comparePositions(start, from) < 0) ?? ranges.at(-1))
        : (ranges.find(({ start }) => comparePositions(start, from) > 0) ?? ranges.at(0));
      return range ? { version: document.version, range, count: ranges.length } : null;
    },

    'treellis/accept': async ({ uri, range }) => {
      const document = workspace.corpus(uri);
      return { accepted: (await accept(document, range)).sentences, unreviewed: unreviewedCount(document) };
    },

    'treellis/acceptTags': async ({ uri, range }) => ({ count: (await accept(workspace.corpus(uri), range)).tags }),
  };
}
