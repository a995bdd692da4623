import type { JSX } from 'preact';
import { useMemo } from 'preact/hooks';
import type { Span, TreeData } from '../../../server/src/protocol/views';
import { classes } from '../common/classes';
import { branchPath, LABEL_HEIGHT, wordsOf, type PlacedNode, type TreeLayout } from './layout';

interface Props {
  tree: TreeData;
  layout: TreeLayout;
  scale: number;
  /** The node that takes the focus. Without one, the tree is just a picture. */
  cursor?: PlacedNode;
  selected?: PlacedNode;
  markedSpan?: Span | null;
}

export function TreeDrawing({ tree, layout, scale, cursor, selected, markedSpan }: Props): JSX.Element {
  const { width, height, nodes } = layout;
  const isSilent = ({ index, kind }: PlacedNode): boolean =>
    kind === 'silent' || (kind !== 'word' && tree[index].start === tree[index].end);

  function drawNode(node: PlacedNode): JSX.Element {
    const { index, kind, text, x, y, children } = node;
    const marked = kind === 'phrase' && tree[index].start === markedSpan?.start && tree[index].end === markedSpan.end;
    const foldedWords = children[0]?.kind === 'folded-words' ? children[0].text : undefined;
    const item =
      cursor &&
      kind !== 'folded-words' &&
      ({
        role: 'treeitem',
        tabindex: node === cursor ? 0 : -1,
        'aria-label': [text, foldedWords, kind === 'silent' && 'not a word'].filter(Boolean).join(', '),
        'aria-level': node.depth + 1,
        'aria-selected': node === selected,
        'aria-expanded': children.length > 0 ? foldedWords === undefined : undefined,
      } as const);
    return (
      <g
        key={`${kind} ${index}`}
        class={classes(`tree-node tree-${kind}`, { silent: isSilent(node), marked })}
        data-node={index}
        {...(item || { 'aria-hidden': true })}
      >
        <rect x={x - node.width / 2} y={y - LABEL_HEIGHT / 2} width={node.width} height={LABEL_HEIGHT} rx={3} />
        <text x={x} y={y}>
          {text}
        </text>
      </g>
    );
  }

  // Zooming changes only the size of the svg.
  const content = useMemo(
    () => (
      <>
        <path
          class="tree-branches"
          d={nodes
            .filter((node) => !isSilent(node))
            .map(branchPath)
            .join('')}
        />
        <path class="tree-branches silent" d={nodes.filter(isSilent).map(branchPath).join('')} />
        {nodes.map(drawNode)}
      </>
    ),
    [tree, layout, cursor, selected, markedSpan?.start, markedSpan?.end],
  );

  return (
    <svg
      class="tree"
      width={width * scale}
      height={height * scale}
      viewBox={`0 0 ${width} ${height}`}
      role={cursor ? 'tree' : 'img'}
      aria-label={cursor ? 'Syntax tree' : `${tree[0]?.label}: ${wordsOf(tree).join(' ')}`}
    >
      {content}
    </svg>
  );
}
