import { DEFAULT_SETTINGS, type CheckSettings } from '../../protocol/settings';
import type { TextSource } from '../sources/source';
import { FileError } from '../util/file-errors';
import type { Monitor } from '../util/monitor';
import { readRetaggings } from './cql/read-retag';
import { retag } from './cql/retag';
import { FileRemarks } from './file-remarks';
import { Finder } from './finder';
import { LabelSet, labelsOutside } from './new-labels';
import type { Query } from './query';
import { searchedSentences, type SearchedSentence } from './sentences';
import { rewriteTrees, type Rewritten } from './tregex/rewrite-trees';
import { TreeRewriter } from './tregex/tree-rewriter';
import { readTreeEdit } from './tregex/tsurgeon';

/**
 * Computes the changes that an edit makes to each file. An invalid edit throws a `PatternError`, already in the
 * constructor if the pattern's language is certain.
 */
export class Rewriter {
  private readonly finder: Finder;
  private readonly newLabels = new FileRemarks();

  constructor(
    private readonly query: Query,
    private readonly edit: string,
  ) {
    if (query.language === 'trees') readTreeEdit(edit, query.trees);
    if (query.language === 'tokens') readRetaggings(edit, query.tokens);
    this.finder = new Finder(query);
  }

  rewrite(source: TextSource, monitor: Monitor, settings: CheckSettings = DEFAULT_SETTINGS.check): Rewritten {
    if (source.format.name === 'text')
      throw new FileError(source.name, 'it reads as plain text, which has no tags to change');
    const { query, edit } = this;
    const used = new LabelSet();
    const matched = this.matchedSentences(source, monitor, used);
    // A bare word is a tree pattern in a treebank, but one that names nothing can only be meant for retagging.
    const result =
      query.isOnTrees(source) && (query.language === 'trees' || !/^\W*retag\b/.test(edit))
        ? rewriteTrees(source, matched, new TreeRewriter(query.trees, readTreeEdit(edit, query.trees)), monitor.warn)
        : retag(source, matched, { query: query.tokens, retaggings: readRetaggings(edit, query.tokens) }, monitor.warn);
    this.newLabels.add(source.name, labelsOutside(source, result.written, used, settings));
    return result;
  }

  /** Returns the warnings for all the files so far, such as new labels that are outside a file's tag set. */
  warnings(): string[] {
    return [...this.finder.warnings(), ...this.newLabels.warnings()];
  }

  whyNothing(): string[] {
    return this.finder.whyNothing();
  }

  /** Yields the sentences that match, and adds the labels of all sentences to `used`. */
  private *matchedSentences(
    source: TextSource,
    { warn, report }: Monitor,
    used: LabelSet,
  ): Generator<SearchedSentence> {
    for (const sentence of searchedSentences(source, { tokenized: true }, warn)) {
      report({ message: `Rewriting ${source.name}`, fraction: sentence.blockLine / source.lines.length });
      if (sentence.tree) used.addTree(sentence.tree);
      else used.addTags(sentence.tags);
      if (this.finder.matchesIn(sentence, source).length > 0) yield sentence;
    }
  }
}
