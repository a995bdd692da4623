import type { Tree } from '../../models/tree';
import type { SentenceScore } from '../../models/treebank/bracket-score';
import type { Example } from '../kind';

export interface ScoredTree extends SentenceScore {
  example: Example & { tree: Tree };
  /** The sentence's index in the gold, counted from 0. */
  index: number;
  parse?: Tree;
}
