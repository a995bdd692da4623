import { isInRow, tallyOf, tallyValue } from '../../protocol/concordance';
import type { Requests } from '../../protocol/requests';
import { TALLY_KEYS, type FileRewrite, type Hit, type PatternProblem, type SearchQuery } from '../../protocol/search';
import { openFiles } from '../files/open-files';
import { sha256 } from '../formats/saved/container';
import { cachedSentences } from '../search/cached-sentences';
import { Finder } from '../search/finder';
import { Query } from '../search/query';
import { Rewriter } from '../search/rewriter';
import { PatternError } from '../search/scanner';
import { addressable } from '../search/splices';
import {
  readGroup,
  readSourceFile,
  textRuleFor,
  type NamedContent,
  type Source,
  type SourceFile,
} from '../sources/source';
import type { Warn } from '../util/monitor';
import type { TaskContext } from './task-context';

/** These limit what is sent to the editor. The count and the tallies still include every match. */
const MAX_HITS_SENT = 20_000;
const MAX_TALLY_ROWS = 2000;
const BATCH_INTERVAL_MS = 80;

/** Discards the notes on files that are not corpora. A workspace has many, and the user does not need them listed. */
const ignoreOtherFile: Warn = () => {};

function sourcesOf(corpus: NamedContent, files: SourceFile[], searchesText: boolean, warn: Warn): Iterable<Source> {
  if (!corpus.isGroup) return files.map(readSourceFile);
  const takesText = searchesText && textRuleFor(corpus);
  const members = files.map((file) => ({ ...file, options: { ...file.options, takesText } }));
  return readGroup(corpus.name, members, warn, ({ message }) => warn(message), ignoreOtherFile);
}

/** Returns a `PatternError` as a problem with its offset, so that the editor can point at the character. */
function orProblem<Result>(work: () => Result): Result | { problem: PatternProblem } {
  try {
    return work();
  } catch (error) {
    if (error instanceof PatternError) return { problem: error.problem };
    throw error;
  }
}

export const SEARCH_TASKS = {
  async search(
    { monitor, warnings: notes, ...context }: TaskContext,
    { corpus, only, uncapped, ...asked }: SearchQuery & { corpus: NamedContent },
  ): Promise<Requests['treellis/search']['result']> {
    const opened = await openFiles(context.files, corpus.files);
    return orProblem(() => {
      const query = new Query(asked.pattern);
      const finder = new Finder(query);
      const counts = { word: new Map<string, number>(), label: new Map<string, number>() };
      const totals = { count: 0, sentences: 0, files: 0 };
      const maxHits = uncapped === 'hits' ? Infinity : uncapped ? 0 : MAX_HITS_SENT;
      let [unsent, sentAt, listed] = [[] as Hit[], 0, 0];
      const sources = sourcesOf(corpus, opened, query.language !== 'trees', monitor.warn);
      for (const source of query.suited(sources, monitor.warn, ignoreOtherFile)) {
        const before = totals.count;
        const index = corpus.files.findIndex(({ uri }) => uri === source.uri);
        for (const sentence of cachedSentences(source, asked, monitor.warn)) {
          const hits = finder.hitsIn(sentence, source);
          for (const hit of hits) {
            totals.count++;
            if (isInRow(hit, only) && listed++ < maxHits) unsent.push(hit);
            for (const key of TALLY_KEYS)
              counts[key].set(tallyValue(hit, key), (counts[key].get(tallyValue(hit, key)) ?? 0) + 1);
          }
          if (hits.length > 0) totals.sentences++;
          const isDue = unsent.length > 0 && Date.now() - sentAt >= BATCH_INTERVAL_MS;
          const fraction = (index + sentence.blockLine / source.lines.length) / corpus.files.length;
          monitor.report({ message: `Searching ${source.name}`, fraction, hits: isDue ? unsent : undefined });
          if (isDue) [unsent, sentAt] = [[], Date.now()];
        }
        if (totals.count > before) totals.files++;
      }
      const maxRows = uncapped === 'tallies' ? Infinity : MAX_TALLY_ROWS;
      const tallies = { word: tallyOf(counts.word, maxRows), label: tallyOf(counts.label, maxRows) };
      return {
        hits: unsent,
        summary: { ...totals, tallies, notes: [...finder.warnings(), ...notes], reasons: finder.whyNothing() },
      };
    });
  },

  async rewrite(
    { monitor, warnings: notes, ...context }: TaskContext,
    { corpus, pattern, edit }: { corpus: NamedContent; pattern: string; edit: string },
  ): Promise<Requests['treellis/rewrite']['result']> {
    const opened = await openFiles(context.files, corpus.files);
    return orProblem(() => {
      const query = new Query(pattern);
      const rewriter = new Rewriter(query, edit);
      const files: FileRewrite[] = [];
      const sources = sourcesOf(corpus, opened, false, monitor.warn);
      for (const source of query.suited(sources, monitor.warn, ignoreOtherFile)) {
        const { splices, count } = rewriter.rewrite(source, monitor, context.settings.check);
        if (splices.length === 0) continue;
        const document = addressable(source.text);
        const edits = splices.map(({ start, end, text }) => ({
          range: { start: document.positionAt(start), end: document.positionAt(end) },
          newText: text,
        }));
        files.push({ uri: source.uri!, digest: sha256(source.lines.join('\n')), edits, count });
      }
      return {
        files,
        notes: [
          ...rewriter.warnings(),
          ...notes,
          ...rewriter
            .whyNothing()
            .map((reason) => `Nothing matches. ${reason}`)
            .slice(0, 1),
        ],
      };
    });
  },
};
