import type { Tree } from '../../models/tree';
import type { SentenceScore } from '../../models/treebank/bracket-score';
import type { Example } from '../kind';

export interface ScoredTree extends SentenceScore {
  example: Example & { tree: Tree };
  /** From 0, among the gold's sentences. */
  index: number;
  parse?: Tree;
}
