import type { Hit } from '../../protocol/search';
import type { Range } from '../../protocol/text';
import type { LocatedTree } from '../formats/corpus';
import { shiftRange } from '../formats/lines';
import type { TextSource } from '../sources/source';
import { CorpusValues } from './corpus-values';
import { TokenMatcher } from './cql/token-matcher';
import { reasonsForNoMatch, regexWarnings } from './empty-result';
import type { Query } from './query';
import { tokensOf, type SearchedSentence } from './sentences';
import type { FlatTree } from './tregex/flat-tree';
import { TreeMatcher } from './tregex/tree-matcher';

const CONTEXT_WORDS = 12;
const MAX_MATCH_LENGTH = 200;
const OPENING_LENGTH = 40;
const NO_ATTRIBUTES: ReadonlySet<string> = new Set();

/** A node by its index in preorder, or else a run of words. */
export type Match = number | { start: number; end: number };

interface Matched {
  start: number;
  end: number;
  range: Range;
  label: string;
  text: string;
}

/** Joins a run of items with spaces. The middle of a very long run is left out. */
function joined(items: readonly (string | null)[], start: number, end: number): string {
  if (end - start <= MAX_MATCH_LENGTH) return items.slice(start, end).join(' ');
  return [
    ...items.slice(start, start + MAX_MATCH_LENGTH - CONTEXT_WORDS),
    '…',
    ...items.slice(end - CONTEXT_WORDS, end),
  ].join(' ');
}

function nodeReader({ nodes, end }: FlatTree<LocatedTree>, words: string[]): (node: number) => Matched {
  const wordsBefore = [0];
  for (const { kind } of nodes) wordsBefore.push(wordsBefore.at(-1)! + Number(kind === 'word'));
  const silentText = (node: number): string =>
    nodes
      .slice(node, Math.min(end[node], node + MAX_MATCH_LENGTH))
      .flatMap(({ kind, label }) => (kind === 'silent' ? label : []))
      .join(' ');
  return (node) => {
    const [from, to, { range, label }] = [wordsBefore[node], wordsBefore[end[node]], nodes[node]];
    return { start: from, end: to, range, label, text: from < to ? joined(words, from, to) : silentText(node) };
  };
}

function runReader({ words, tags, places }: SearchedSentence): (run: Exclude<Match, number>) => Matched {
  const ranges = places();
  return ({ start, end }) => ({
    start,
    end,
    range: { start: ranges[start].start, end: ranges[end - 1].end },
    label: joined(tags, start, end).trim(),
    text: joined(words, start, end),
  });
}

/** Finds the matches of one query, sentence by sentence. */
export class Finder {
  private trees?: TreeMatcher;
  private tokens?: TokenMatcher;
  /** The values in the sentences so far, for explaining an empty result. They are dropped at the first match. */
  private unmatched: CorpusValues | undefined = new CorpusValues();

  constructor(private readonly query: Query) {}

  matchesIn(sentence: SearchedSentence, source: TextSource): Match[] {
    const { query } = this;
    const matches = this.find(sentence, source);
    if (matches.length > 0) this.unmatched = undefined;
    this.unmatched?.add(sentence, source, query.isOnTrees(source) ? NO_ATTRIBUTES : query.tokens.attributes);
    return matches;
  }

  /** Returns the likely reasons why no sentence has matched. The list is empty after the first match. */
  whyNothing(): string[] {
    const { query, unmatched } = this;
    const terms = this.trees ? query.trees.terms : this.tokens ? query.tokens.terms : [];
    return unmatched ? reasonsForNoMatch(query.text, terms, unmatched) : [];
  }

  /** Returns warnings about ways in which the matches so far may mislead. */
  warnings(): string[] {
    return this.tokens && !this.unmatched ? regexWarnings(this.query.tokens.terms) : [];
  }

  private find(sentence: SearchedSentence, source: TextSource): Match[] {
    const { query } = this;
    if (!query.isOnTrees(source)) {
      this.tokens ??= new TokenMatcher(query.tokens);
      return this.tokens.matches(tokensOf(sentence, query.tokens.attributes));
    }
    const matcher = (this.trees ??= new TreeMatcher(query.trees));
    const flat = sentence.flat?.();
    if (!flat) return [];
    matcher.enter(flat);
    const matches: number[] = [];
    for (let node = 0; node < flat.nodes.length; node++) if (matcher.matchesAt(node)) matches.push(node);
    return matches;
  }

  hitsIn(sentence: SearchedSentence, source: TextSource): Hit[] {
    const { words, tree, blockLine } = sentence;
    let ofNode: ReturnType<typeof nodeReader> | undefined;
    let ofRun: ReturnType<typeof runReader> | undefined;
    return this.matchesIn(sentence, source).map((match) => {
      const found =
        typeof match === 'number'
          ? (ofNode ??= nodeReader(sentence.flat!(), words))(match)
          : (ofRun ??= runReader(sentence))(match);
      const range = shiftRange(found.range, blockLine);
      const { line, character } = range.start;
      return {
        file: source.name,
        uri: source.uri,
        range,
        opening: source.lines[line].slice(character, character + OPENING_LENGTH),
        treeRange: tree && shiftRange(tree.range, blockLine),
        left: joined(words, Math.max(0, found.start - CONTEXT_WORDS), found.start),
        match: found.text,
        right: joined(words, found.end, found.end + CONTEXT_WORDS),
        label: found.label,
      };
    });
  }
}
