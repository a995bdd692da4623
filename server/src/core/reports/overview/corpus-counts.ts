import { cleanTree, isWrapperLabel } from '../../corpus/clean-trees';
import { isPreterminal, walk, type Tree } from '../../corpus/tree';
import { LexiconCounts } from '../../estimation/lexicon/counts';
import type { TrainingOptions } from '../../interfaces/training-options';
import type { TextSource } from '../../sources/source';
import { wordSentences } from '../../sources/word-sentences';
import { canonical } from '../../text/spelling';
import { UserError } from '../../util/errors';
import type { Monitor } from '../../util/monitor';
import { increment } from '../../util/names';

export interface CorpusCounts {
  files: { file: string; uri?: string; sentences: number; tokens: number }[];
  words: Map<string, number>;
  /** The counts of the tagged words only. */
  lexicon: LexiconCounts;
  /** The number of sentences of each length. */
  lengths: Map<number, number>;
  trees: number;
  /** The count of each rule. A key such as `NP DT NN` has a phrase's label and then its children's. */
  rules: Map<string, number>;
}

/** Counts the rules of a cleaned tree, without traces and function tags, as training does. A wrapper is not a rule. */
function countRules(tree: Tree, rules: Map<string, number>): void {
  walk(tree, true, (node, isRoot) => {
    if (node.kind === 'phrase' && !isPreterminal(node) && !(isRoot && isWrapperLabel(node.label)))
      increment(
        rules,
        [node, ...node.children].map(({ kind, label }) => (kind === 'word' ? `'${label}'` : label)).join(' '),
      );
    return false;
  });
}

export function countCorpus(sources: readonly TextSource[], options: TrainingOptions, monitor: Monitor): CorpusCounts {
  const counts: CorpusCounts = {
    files: [],
    words: new Map(),
    lexicon: new LexiconCounts(),
    lengths: new Map(),
    trees: 0,
    rules: new Map(),
  };
  for (const [index, source] of sources.entries()) {
    const file = { file: source.name, uri: source.uri, sentences: 0, tokens: 0 };
    const report: Monitor['report'] = ({ message, fraction = 0 }) =>
      monitor.report({ message, fraction: (index + fraction) / sources.length });
    const reading = { ...options, keepsAnnotation: true };
    for (const { words, tags, tree } of wordSentences([source], reading, { ...monitor, report })) {
      file.sentences++;
      file.tokens += words.length;
      increment(counts.lengths, words.length);
      for (const word of words) increment(counts.words, canonical(word));
      tags.forEach((tag, at) => tag && counts.lexicon.add(words[at], tag));
      const clean = tree && cleanTree(tree);
      if (!clean) continue;
      counts.trees++;
      countRules(clean, counts.rules);
    }
    counts.files.push(file);
  }
  if (counts.words.size === 0) throw new UserError('it has no words');
  return counts;
}
