import type { TreeData, TrellisCell, TrellisTerms, TrellisView } from '../../server/src/protocol/views';

export const measure = (text: string): number => text.length * 7;

/** From one bracketed tree. A leaf that starts with `*` is a trace. */
export function treeOf(brackets: string): TreeData {
  const tree: TreeData = [];
  let parent = -1;
  let position = 0;
  for (const token of brackets.match(/\([^ ()]*|\)|[^ ()]+/g) ?? []) {
    if (token === ')') {
      tree[parent].end = position;
      parent = tree[parent].parent;
    } else if (token.startsWith('(')) {
      parent = tree.push({ label: token.slice(1), kind: 'phrase', parent, start: position, end: position }) - 1;
    } else {
      const kind = token.startsWith('*') ? 'silent' : 'word';
      tree.push({ label: token, kind, parent, start: position, end: kind === 'word' ? ++position : position });
    }
  }
  return tree;
}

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
    log10: -2,
    totalLog10: -1,
    stop: { viterbi: none, forward: none },
  };
}
