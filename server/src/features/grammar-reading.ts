import { BlockList, type LineChange } from '../formats/blocks';
import { readStatement, type Statement } from '../formats/grammar/statements';
import { assembleGrammar, type WrittenGrammar } from '../formats/grammar/written-grammar';
import type { Lines } from '../formats/lines';

/** Keeps each statement as read, and puts the grammar together again only when it is asked for. */
export class GrammarReading {
  private readonly list: BlockList<Statement>;
  private assembled?: WrittenGrammar;

  constructor(private lines: Lines) {
    this.list = new BlockList(readStatement, lines);
  }

  get grammar(): WrittenGrammar {
    return (this.assembled ??= assembleGrammar(this.list.blocks, this.lines));
  }

  update(lines: Lines, change: LineChange): void {
    this.lines = lines;
    this.list.update(lines, change);
    this.assembled = undefined;
  }
}
