import type { TreeData, TrellisCell, TrellisTerms, TrellisView } from '../../server/src/protocol/sentence-views';

export const measure = (text: string): number => text.length * 7;

/** From one bracketed tree on one line. A leaf that starts with `*` is a trace; `*-1` stands for the phrase `X-1`. */
export function treeOf(brackets: string): TreeData {
  const tree: TreeData = [];
  let parent = -1;
  let position = 0;
  for (const { 0: token, index } of brackets.matchAll(/\([^ ()]*|\)|[^ ()]+/g)) {
    const range = { start: { line: 0, character: index }, end: { line: 0, character: index + token.length } };
    if (token === ')') {
      tree[parent].end = position;
      tree[parent].range.end = range.end;
      parent = tree[parent].parent;
    } else if (token.startsWith('(')) {
      parent = tree.push({ label: token.slice(1), kind: 'phrase', parent, start: position, end: position, range }) - 1;
    } else {
      const kind = token.startsWith('*') ? 'silent' : 'word';
      tree.push({ label: token, kind, parent, start: position, end: kind === 'word' ? ++position : position, range });
    }
  }
  for (const trace of tree.filter(({ kind, label }) => kind === 'silent' && /-\d$/.test(label))) {
    trace.antecedent = tree.findIndex(({ kind, label }) => kind === 'phrase' && label.endsWith(trace.label.slice(-2)));
  }
  return tree;
}

export const indexOf = (tree: TreeData, label: string): number => tree.findIndex((node) => node.label === label);

/** From `word:TAG,TAG word:TAG`. The first tag of each word is on the best path. */
export function trellisOf(sentence: string): TrellisView {
  const none: TrellisTerms = { shown: [], omitted: 0, omittedSum: null };
  const words = sentence.split(' ').map((token) => token.split(/[:,]/));
  const columns = words.map(([word, ...tags], column) => ({
    word,
    unknown: tags.length === 0,
    cells: tags.map((tag, rank): TrellisCell => ({
      tag,
      emission: -1,
      viterbi: -1 - rank,
      forward: -1 - rank,
      backward: rank - tags.length,
      posterior: 1 / tags.length,
      bestPrevious: words[column - 1]?.[1] ?? null,
      terms: { viterbi: none, forward: none, backward: none },
    })),
  }));
  const bestTags = columns.some(({ unknown }) => unknown) ? null : words.map(([, tag]) => tag);
  return {
    kind: 'trellis',
    order: 2,
    columns,
    bestTags,
    tags: [...new Set(words.flatMap(([, ...tags]) => tags))],
    log10: -2,
    totalLog10: -1,
    stop: { viterbi: none, forward: none },
  };
}

/** The host's answer to `pins`, which are by word. */
export function withPins(view: TrellisView, pins: Record<number, string>): TrellisView {
  return {
    ...view,
    bestTags: view.bestTags.map((tag, column) => pins[column] ?? tag),
    columns: view.columns.map((word, column) => ({ ...word, pinnedTag: pins[column] })),
  };
}
