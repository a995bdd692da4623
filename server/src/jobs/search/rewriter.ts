import { readRetaggings } from '../../formats/patterns/retag';
import { readTreeEdit } from '../../formats/patterns/tsurgeon';
import { TreeRewriter } from '../../models/search/tree-rewriter';
import { FileError } from '../files/files';
import type { Monitor } from '../monitor';
import type { TextSource } from '../sources/source';
import { Finder } from './finder';
import type { Query } from './query';
import { retag } from './retag';
import { rewriteTrees, type Rewritten } from './rewrite-trees';
import { searchedSentences, type SearchedSentence } from './sentences';

/** Works out what an edit does to each file. It throws a `PatternError` for a bad one, at once if the language is sure. */
export function rewriterOf(query: Query, edit: string): (source: TextSource, monitor: Monitor) => Rewritten {
  if (query.language === 'trees') readTreeEdit(edit, query.trees);
  if (query.language === 'tokens') readRetaggings(edit, query.tokens);
  const finder = new Finder(query);

  return (source, { warn, report }) => {
    if (source.format.name === 'text')
      throw new FileError(source.name, 'it reads as plain text, which has no tags to change');
    function* matched(): Generator<SearchedSentence> {
      for (const sentence of searchedSentences(source, { tokenized: true }, warn)) {
        report({ message: `Rewriting ${source.name}`, fraction: sentence.blockLine / source.lines.length });
        if (finder.matchesIn(sentence, source).length > 0) yield sentence;
      }
    }
    // A bare word is a tree pattern in a treebank, but one that names nothing can only be meant for retagging.
    if (query.isOnTrees(source) && (query.language === 'trees' || !/^\W*retag\b/.test(edit)))
      return rewriteTrees(source, matched(), new TreeRewriter(query.trees, readTreeEdit(edit, query.trees)), warn);
    return retag(source, matched(), { query: query.tokens, retaggings: readRetaggings(edit, query.tokens) }, warn);
  };
}
