import { toTreeData } from '../../core/corpus/tree';
import { placeOf } from '../../core/files/file-uris';
import type { LocatedTree } from '../../core/formats/corpus';
import { shiftRange, splitLines } from '../../core/formats/lines';
import { linkTraces } from '../../core/formats/trees/labels';
import { TREES } from '../../core/formats/trees/read-trees';
import { Query } from '../../core/search/query';
import { Rewriter } from '../../core/search/rewriter';
import { PatternError } from '../../core/search/scanner';
import type { NamedContent } from '../../core/sources/source';
import type { Job } from '../../core/tasks/worker-lane';
import type { SearchedFiles } from '../../protocol/search';
import { modelReference } from '../models/model-files';
import type { RequestHandlers, Services } from '../services';

type Methods = `treellis/${'search' | 'rewrite' | 'checkPattern' | 'readTree'}`;

interface JobOnFiles {
  corpus: NamedContent;
  job: Pick<Job<'search'>, 'model' | 'verb' | 'settings'>;
}

export function searchRequests({ workspace, runner }: Services): Pick<RequestHandlers, Methods> {
  async function jobOn({ uri, onlyThisFile, unsaved = [] }: SearchedFiles): Promise<JobOnFiles> {
    const texts = new Map(unsaved.map((file) => [placeOf(file.uri), file.text]));
    const model = await modelReference(workspace, { uri, text: texts.get(placeOf(uri)) });
    const all = model.content().files.map((file) => ({ ...file, text: texts.get(placeOf(file.uri!)) ?? file.text }));
    const matching = all.filter((file) => placeOf(file.uri!) === placeOf(uri));
    const isOneFile = matching.length === 1 && (all.length === 1 || onlyThisFile === true);
    const isFolder = workspace.corpusOf(uri) === undefined;
    const corpus: NamedContent = { name: model.name, files: isOneFile ? matching : all, isGroup: !isOneFile, isFolder };
    return { corpus, job: { model, verb: 'score', settings: workspace.settingsOf(uri) } as const };
  }

  return {
    'treellis/search': async ({ files, pattern, tokenized, wrapped, only, uncapped }, control) => {
      const { corpus, job } = await jobOn(files);
      return runner.run({
        name: 'search',
        input: { corpus, pattern, tokenized, wrapped, only, uncapped },
        ...job,
        ...control,
      });
    },

    'treellis/rewrite': async ({ files, pattern, edit }, control) => {
      const { corpus, job } = await jobOn(files);
      return runner.run({ name: 'rewrite', input: { corpus, pattern, edit }, ...job, ...control });
    },

    'treellis/checkPattern': ({ pattern, edit }) => {
      try {
        const query = new Query(pattern);
        if (edit !== undefined) new Rewriter(query, edit);
        return { language: query.language };
      } catch (error) {
        if (error instanceof PatternError) return { problem: error.problem };
        throw error;
      }
    },

    'treellis/readTree': ({ text, start }) => {
      const tree = TREES.read(splitLines(' '.repeat(start.character) + text), 0).content.at(0)?.tree;
      return tree
        ? linkTraces(toTreeData(tree, 0, (node) => shiftRange((node as LocatedTree).range, start.line)))
        : null;
    },
  };
}
