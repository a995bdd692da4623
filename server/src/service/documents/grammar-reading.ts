import { BlockList, type LineChange } from '../../core/formats/blocks';
import type { GrammarLayout } from '../../core/formats/grammar/layout';
import { readStatement, type Statement } from '../../core/formats/grammar/statements';
import { assembleGrammar, type WrittenGrammar } from '../../core/formats/grammar/written-grammar';
import type { Lines } from '../../core/formats/lines';

/** Keeps each statement as read, and puts the grammar together again only when it is asked for. */
export class GrammarReading {
  private readonly list: BlockList<Statement>;
  private assembled?: WrittenGrammar;
  private isOutdated = false;

  constructor(
    private readonly layout: GrammarLayout,
    private lines: Lines,
  ) {
    this.list = new BlockList((text, line) => readStatement(text, line, layout), lines);
  }

  get grammar(): WrittenGrammar {
    if (this.isOutdated) [this.assembled, this.isOutdated] = [undefined, false];
    return this.recent;
  }

  /** The last assembled grammar. It may be some edits behind, so its names are usable but its ranges are not. */
  get recent(): WrittenGrammar {
    return (this.assembled ??= assembleGrammar(this.list.blocks, this.lines, this.layout));
  }

  update(lines: Lines, change: LineChange): undefined {
    this.lines = lines;
    this.list.update(lines, change);
    this.isOutdated = this.assembled !== undefined;
  }
}
