import type { ComponentChildren, JSX } from 'preact';
import { useMemo } from 'preact/hooks';
import type { Span, TreeData } from '../../../server/src/protocol/sentence-views';
import { classes } from '../common/classes';
import { formatPercent } from '../common/probabilities';
import { DIFFERENCE_NAMES } from './differences';
import { branchPaths, isSilent, labelBox, NOTE_GAP, wordsOf, type TreeLayout } from './layout';
import type { PlacedNode } from './placedNode';
import { isInRun, runOf, type NodeSelection } from './runs';
import type { TraceLink } from './traceLinks';

interface Props {
  tree: TreeData;
  layout: TreeLayout;
  scale: number;
  /** The node that takes the focus. Without one, the tree is just a picture. */
  cursor?: PlacedNode;
  selection?: NodeSelection | null;
  markedSpan?: Span | null;
  isEditable?: boolean;
  /** The phrases that the selection can move into, while it is being moved. */
  targets?: readonly number[];
  /** Drawn over the tree. */
  children?: ComponentChildren;
}

export function nodeOfEvent({ target }: Event): number | undefined {
  const index = (target as Element).closest<SVGElement>('[data-node]')?.dataset.node;
  return index === undefined ? undefined : Number(index);
}

export function TreeDrawing(props: Props): JSX.Element {
  const { tree, layout, scale, cursor, selection, markedSpan, isEditable, targets } = props;
  const { width, height } = layout;

  // Zooming changes only the size of the svg.
  const content = useMemo(
    () => (
      <>
        {Object.entries(branchPaths(tree, layout)).map(([style, path]) => (
          <path key={style} class={`tree-branches ${style}`} d={path} />
        ))}
        {layout.links.map((link) => drawLink(link, props))}
        {layout.nodes.map((node) => drawNode(node, props))}
      </>
    ),
    [tree, layout, cursor, selection, markedSpan?.start, markedSpan?.end, isEditable, targets],
  );

  return (
    <svg
      class={classes('tree', { moving: targets !== undefined })}
      width={width * scale}
      height={height * scale}
      viewBox={`0 0 ${width} ${height}`}
      role={cursor ? 'tree' : 'img'}
      aria-multiselectable={cursor && tree[0].range !== undefined}
      aria-label={cursor ? 'Syntax tree' : `${tree[0]?.label}: ${wordsOf(tree).join(' ')}`}
    >
      {content}
      {props.children}
    </svg>
  );
}

function drawLink({ trace, antecedent, line, head }: TraceLink, { tree, selection }: Props): JSX.Element {
  const active = selection?.head === trace || selection?.head === antecedent;
  return (
    <g key={`link ${trace}`} class={classes('trace-link', { active })} data-antecedent={antecedent} aria-hidden="true">
      <title>{`${tree[trace].label} stands for ${tree[antecedent].label}. Click to select it (G).`}</title>
      <path class="trace-grip" d={line} />
      <path d={line} />
      <path class="trace-head" d={head} />
    </g>
  );
}

function drawNode(node: PlacedNode, { tree, cursor, selection, markedSpan, isEditable, targets }: Props): JSX.Element {
  const { index, kind, text, note, x, y, children } = node;
  const { start, end, label, antecedent, posterior } = tree[index];
  const isItem = cursor !== undefined && kind !== 'folded-words';
  const differs = isItem ? tree[index].differs : undefined;
  const foldedWords = children[0]?.kind === 'folded-words' ? children[0].text : undefined;
  const remarks = [
    differs && DIFFERENCE_NAMES[differs],
    isItem && posterior !== undefined && `posterior ${formatPercent(posterior)}`,
  ].filter(Boolean);
  const spoken = [
    text,
    foldedWords,
    kind === 'silent' && 'not a word',
    antecedent !== undefined && `stands for ${tree[antecedent].label}`,
    ...remarks,
  ];
  const item =
    isItem &&
    ({
      role: 'treeitem',
      tabindex: node === cursor ? 0 : -1,
      'data-label': label,
      'aria-label': spoken.filter(Boolean).join(', '),
      'aria-level': node.depth + 1,
      'aria-selected': selection ? isInRun(tree, runOf(selection), index) : false,
      'aria-expanded': children.length > 0 ? foldedWords === undefined : undefined,
    } as const);
  return (
    <g
      key={`${kind} ${index}`}
      class={classes(`tree-node tree-${kind}`, {
        silent: isSilent(tree, node),
        marked: kind === 'phrase' && start === markedSpan?.start && end === markedSpan.end,
        draggable: isEditable,
        target: isItem && targets?.includes(index),
      })}
      data-node={index}
      data-differs={differs}
      {...(item || { 'aria-hidden': true })}
    >
      {remarks.length > 0 && <title>{remarks.join(', ')}</title>}
      <rect {...labelBox(node)} rx={differs === 'tag' ? 9 : 3} />
      <text x={x} y={y}>
        {text}
        {note && (
          <tspan class="tree-note" dx={NOTE_GAP}>
            {note}
          </tspan>
        )}
      </text>
    </g>
  );
}
