import type { QueryTerm } from '../query-term';

/** By attribute, such as `word` or `tag`, a value for each token of a sentence. */
export type Tokens = Readonly<Record<string, readonly (string | null)[]>> & { word: readonly string[] };

export type TokenTest = (tokens: Tokens, index: number) => boolean;

export type TokenPattern =
  | { kind: 'token'; test: TokenTest }
  | { kind: 'edge'; side: 'start' | 'end' }
  | { kind: 'sequence' | 'choice'; parts: TokenPattern[] }
  | { kind: 'repeat'; part: TokenPattern; minCount: number; maxCount: number }
  | { kind: 'named'; part: TokenPattern; name: string };

export interface TokenQuery {
  root: TokenPattern;
  names: ReadonlySet<string>;
  attributes: ReadonlySet<string>;
  terms: readonly QueryTerm[];
}

/** The named tokens of a match, as a linked list. Matches that end in the same way share its tail. */
export interface NamedToken {
  index: number;
  names: readonly string[];
  next?: NamedToken;
}

export interface TokenMatch {
  start: number;
  end: number;
  named?: NamedToken;
}

/**
 * A state of the automaton. With a `test` it reads a token, and with a `side` it matches only at that edge of the
 * sentence. Any other state just leads to `next`.
 */
interface State {
  test?: TokenTest;
  side?: 'start' | 'end';
  names?: readonly string[];
  next: number[];
}

const ACCEPT = 0;
const NO_MATCH = -1;

/** How many tokens a pattern has once its repetitions are written out. */
export function sizeOf(pattern: TokenPattern): number {
  if ('parts' in pattern) return pattern.parts.reduce((sum, part) => sum + sizeOf(part), 0);
  if (pattern.kind !== 'repeat') return 'part' in pattern ? sizeOf(pattern.part) : 1;
  return sizeOf(pattern.part) * Math.max(1, pattern.maxCount === Infinity ? pattern.minCount : pattern.maxCount);
}

/** Whether any match of the pattern can hold a token. */
export function takesTokens(pattern: TokenPattern): boolean {
  if ('parts' in pattern) return pattern.parts.some(takesTokens);
  if (pattern.kind === 'repeat' && pattern.maxCount === 0) return false;
  return 'part' in pattern ? takesTokens(pattern.part) : pattern.kind === 'token';
}

/** Thompson's automaton, run from the end of a sentence: one pass gives the longest match from every token. */
export class TokenMatcher {
  private readonly states: State[] = [{ next: [] }];
  private readonly readers: number[];
  /** For each state, the next states that can read a token or accept: within a sentence, and at its end. */
  private readonly within: number[][];
  private readonly atEnd: number[][];
  private readonly entries: { atStart: number[]; within: number[] };

  constructor({ root }: TokenQuery) {
    const entry = this.build(root, ACCEPT, []);
    this.readers = this.states.flatMap(({ test }, state) => (test ? state : []));
    this.within = this.states.map(({ test, next }) => (test ? this.reachable(next) : []));
    this.atEnd = this.states.map(({ test, next }) => (test ? this.reachable(next, 'end') : []));
    const reading = (side?: 'start'): number[] => this.reachable([entry], side).filter((state) => state !== ACCEPT);
    this.entries = { atStart: reading('start'), within: reading() };
  }

  /** Returns the matches in order, at most one for each starting token. No match is empty. */
  matches(tokens: Tokens): TokenMatch[] {
    const { states } = this;
    const found: TokenMatch[] = [];
    const column = (): { ends: number[]; named: (NamedToken | undefined)[] } => ({
      ends: states.map(() => NO_MATCH),
      named: [],
    });
    let [here, after] = [column(), column()];
    for (let index = tokens.word.length - 1; index >= 0; index--) {
      const followers = index === tokens.word.length - 1 ? this.atEnd : this.within;
      after.ends[ACCEPT] = index + 1;
      for (const state of this.readers) {
        const { test, names } = states[state];
        const best = longest(followers[state], after.ends);
        here.ends[state] = best !== NO_MATCH && test!(tokens, index) ? after.ends[best] : NO_MATCH;
        if (here.ends[state] === NO_MATCH) continue;
        here.named[state] = names ? { index, names, next: after.named[best] } : after.named[best];
      }
      const first = longest(index === 0 ? this.entries.atStart : this.entries.within, here.ends);
      if (first !== NO_MATCH) found.push({ start: index, end: here.ends[first], named: here.named[first] });
      [here, after] = [after, here];
    }
    return found.reverse();
  }

  /** Gives the state that matches `pattern` and goes on to `next`. */
  private build(pattern: TokenPattern, next: number, names: readonly string[]): number {
    const add = (state: State): number => this.states.push(state) - 1;
    switch (pattern.kind) {
      case 'token':
        return add({ test: pattern.test, names: names.length > 0 ? names : undefined, next: [next] });
      case 'edge':
        return add({ side: pattern.side, next: [next] });
      case 'named':
        return this.build(pattern.part, next, [...names, pattern.name]);
      case 'sequence':
        return pattern.parts.reduceRight((rest, part) => this.build(part, rest, names), next);
      case 'choice':
        return add({ next: pattern.parts.map((part) => this.build(part, next, names)) });
      case 'repeat': {
        const { part, minCount, maxCount } = pattern;
        let [entry, copies] = [next, minCount];
        if (maxCount === Infinity) {
          const loop = add({ next: [] });
          const body = this.build(part, loop, names);
          this.states[loop].next = [body, next];
          // The loop's body serves as the last required copy, so that nested repetitions do not double in size.
          [entry, copies] = minCount > 0 ? [body, minCount - 1] : [loop, 0];
        } else {
          for (let count = minCount; count < maxCount; count++)
            entry = add({ next: [this.build(part, entry, names), next] });
        }
        for (let count = 0; count < copies; count++) entry = this.build(part, entry, names);
        return entry;
      }
    }
  }

  /**
   * Returns the reading and accepting states that can be reached without reading a token, the preferred state first.
   */
  private reachable(from: readonly number[], edge?: State['side']): number[] {
    const [seen, waiting] = [new Set<number>(), from.toReversed()];
    for (let state = waiting.pop(); state !== undefined; state = waiting.pop()) {
      const { test, side, next } = this.states[state];
      if (!seen.has(state) && !test && (!side || side === edge)) waiting.push(...next.toReversed());
      seen.add(state);
    }
    return [...seen].filter((state) => state === ACCEPT || this.states[state].test);
  }
}

function longest(states: readonly number[], ends: readonly number[]): number {
  let [best, end] = [NO_MATCH, NO_MATCH];
  for (const state of states) {
    if (ends[state] <= end) continue;
    best = state;
    end = ends[state];
  }
  return best;
}
