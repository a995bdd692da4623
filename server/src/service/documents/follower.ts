import type { Block } from '../../core/formats/blocks';
import { changedItems } from '../../core/util/shared-ends';
import type { Steps } from '../../core/util/steps';
import { inSlices } from '../slices';
import type { BlockContent } from './block-content';
import type { Document } from './document';

const NO_BLOCKS: readonly Block<BlockContent>[] = [];

/** Keeps counts in step with an open corpus. It calls `apply` for each block added or removed since the last update. */
export class Follower {
  private followed = NO_BLOCKS;
  private running?: Promise<void>;

  constructor(
    private readonly document: Document,
    private readonly apply: (blockContent: BlockContent, sign: 1 | -1) => void,
  ) {}

  /** Updates the counts. When the promise resolves, they match the document's current text. */
  async catchUp(): Promise<void> {
    while (this.running || this.followed !== this.blocks())
      await (this.running ??= inSlices(this.steps()).finally(() => (this.running = undefined)));
  }

  private blocks(): readonly Block<BlockContent>[] {
    return this.document.corpus?.blocks ?? NO_BLOCKS;
  }

  private *steps(): Steps<void> {
    const after = this.blocks();
    const { gone, come } = changedItems(this.followed, after);
    for (const { content } of gone) yield this.apply(content, -1);
    for (const { content } of come) yield this.apply(content, 1);
    this.followed = after;
  }
}
