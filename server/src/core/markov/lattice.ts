import { LimitError } from '../util/errors';

const MAX_NODES = 20_000_000;

/** The transitions of a hidden Markov model whose states are numbered from 0. */
export interface Transitions {
  /** 2 for bigrams, 3 for trigrams. */
  readonly order: 2 | 3;
  /** The number after the last state: the start in a history, and the stop as a successor. */
  readonly boundary: number;
  /** ln q(state | older, previous) for each state and the stop. A bigram model ignores `older`. */
  row(older: number, previous: number): Float64Array;
}

/** The states that one word allows, each with ln e(word | state). */
export interface Column {
  tags: readonly number[];
  emissions: readonly number[];
}

/** Adds the tags that a pin excludes, with a factor of zero, so that the trellis still shows them. */
export function withExcluded(held: Column, free: Column): Column {
  const others = free.tags.filter((tag) => !held.tags.includes(tag));
  return { tags: [...held.tags, ...others], emissions: [...held.emissions, ...others.map(() => -Infinity)] };
}

/**
 * The nodes of a trellis. Position 0 is the start, positions 1 to n the words, and n + 1 the stop.
 * A node is a history and a tag: the history is a tag of the previous position in a trigram model, and the same for all
 * in a bigram one. Node (history h, tag k) of position i has the index `offsets[i] + h × width(i) + k`.
 */
export class Lattice {
  readonly columns: Column[];
  readonly offsets: number[];
  readonly stop: number;

  constructor(
    readonly transitions: Transitions,
    words: readonly Column[],
  ) {
    const edge = boundaryColumn(transitions.boundary);
    this.stop = words.length + 1;
    this.columns = new Array<Column>(this.stop + 1);
    this.offsets = new Array<number>(this.stop + 2);
    let size = 0;
    for (let position = 0, historyCount = 1; position <= this.stop; position++) {
      const column = position === 0 || position === this.stop ? edge : words[position - 1];
      this.columns[position] = column;
      this.offsets[position] = size;
      size += historyCount * column.tags.length;
      if (transitions.order === 3) historyCount = column.tags.length;
    }
    this.offsets[this.stop + 1] = size;
  }

  get size(): number {
    return this.offsets[this.stop + 1];
  }

  /** Returns this lattice, or throws if its tables would take too much memory. */
  withinLimit(): this {
    if (this.size > MAX_NODES)
      throw new LimitError(`The trellis is past the limit of ${MAX_NODES / 1e6} million nodes. Split the sentence.`);
    return this;
  }

  /** Returns the histories at this position: the previous tags that distinguish the nodes of one tag. */
  histories(position: number): readonly number[] {
    return this.columns[this.transitions.order === 3 && position > 0 ? position - 1 : 0].tags;
  }

  node(position: number, history: number, tag: number): number {
    return this.offsets[position] + history * this.columns[position].tags.length + tag;
  }

  /** Returns the first node of the next position that this position's `tag` leads to. The others follow it in order. */
  firstSuccessor(position: number, tag: number): number {
    return this.node(position + 1, this.transitions.order === 3 ? tag : 0, 0);
  }

  /** Visits every node of a position, with the transitions out of it. */
  forEachNode(position: number, visit: (node: number, tag: number, history: number, row: Float64Array) => void): void {
    const histories = this.histories(position);
    const { tags } = this.columns[position];
    for (let history = 0; history < histories.length; history++) {
      for (let tag = 0; tag < tags.length; tag++) {
        visit(this.node(position, history, tag), tag, history, this.transitions.row(histories[history], tags[tag]));
      }
    }
  }
}

const boundaryColumns: Column[] = [];

function boundaryColumn(boundary: number): Column {
  return (boundaryColumns[boundary] ??= { tags: [boundary], emissions: [0] });
}
