import type { Tree } from '../../corpus/tree';
import type { SentenceScore } from './bracket-score';
import type { Example } from '../../formats/corpus';

export interface ScoredTree extends SentenceScore {
  example: Example & { tree: Tree };
  /** The sentence's index in the gold, counted from 0. */
  index: number;
  parse?: Tree;
}
