import type { Sentence } from '../../corpus/sentence';
import type { Tree } from '../../corpus/tree';
import type { SentenceScore } from './bracket-score';

export interface ScoredTree extends SentenceScore {
  example: Sentence & { tree: Tree };
  /** The sentence's index in the gold, counted from 0. */
  index: number;
  parse?: Tree;
}
