import { columnAfter, isTag, TAB_WIDTH, type EditableNode, type Origin } from './editable';

const DEFAULT_STEP = 2;
const MIN_SHARE_BROKEN = 2 / 3;

/** How a tree indents a child that starts a line: under an inline first child, or by a step from its parent. */
interface Indentation {
  isAligned: boolean;
  step: number;
  usesTabs: boolean;
  /** Whether most children start a line, not counting first children and the children of flat phrases. */
  breaksLines: boolean;
}

const startsLine = (origin?: Origin): boolean => origin?.gap.includes('\n') ?? false;
const spansLines = ({ range }: Origin): boolean => range.start.line < range.end.line;
const isFlat = ({ children }: EditableNode): boolean =>
  children.every((child) => child.kind !== 'phrase' || isTag(child));
const isMultiLine = ({ origin, children }: EditableNode): boolean =>
  origin
    ? spansLines(origin)
    : children.some((child, at) => isMultiLine(child) || (at > 0 && startsLine(child.origin)));

function isUnderFirstChild(origin: Origin): boolean {
  const [first] = origin.parent!.children;
  return !startsLine(first) && first.column === origin.column && origin.column - origin.parent!.column > DEFAULT_STEP;
}

export function indentationOf(nodes: readonly EditableNode[]): Indentation {
  const starters = nodes.flatMap(({ origin, parent }) => (startsLine(origin) && parent!.label !== '' ? origin! : []));
  const stepped = starters.find((origin) => !isUnderFirstChild(origin) && origin.column > origin.parent!.column);
  const laterChildren = nodes.flatMap((node) => (isFlat(node) || node.label === '' ? [] : node.children.slice(1)));
  return {
    isAligned: starters.filter(isUnderFirstChild).length * 2 > starters.length,
    step: stepped ? stepped.column - stepped.parent!.column : DEFAULT_STEP,
    usesTabs: starters.some(({ gap }) => gap.includes('\n\t')),
    breaksLines:
      laterChildren.filter(({ origin }) => startsLine(origin)).length > MIN_SHARE_BROKEN * laterChildren.length,
  };
}

interface Frame {
  node: EditableNode;
  column: number;
  firstChildColumn?: number;
  next: number;
}

function wereNeighbours({ origin: first }: EditableNode, { origin: second }: EditableNode): boolean {
  const sisters = second?.parent?.children ?? [];
  return first !== undefined && sisters[sisters.indexOf(second!) - 1] === first;
}

/** Whether a child that is new to its place starts a line. */
function newcomerStartsLine({ node: parent, next }: Frame, { isAligned, breaksLines }: Indentation): boolean {
  const child = parent.children[next];
  if (child.kind !== 'phrase') return false;
  // In an indented tree, only a phrase of tagged words fits on one line. Sisters that shared a line still do.
  if (next > 0 && breaksLines && !isFlat(parent) && !wereNeighbours(parent.children[next - 1], child)) return true;
  if (!parent.origin) return next === 0 ? !isAligned && isMultiLine(parent) : startsLine(child.origin);
  const before = parent.origin.children;
  return next === 0 ? startsLine(before[0]) : before.some(startsLine) || isMultiLine(child);
}

function indentTo(column: number, { usesTabs }: Indentation): string {
  const tabs = usesTabs ? Math.floor(Math.max(0, column) / TAB_WIDTH) : 0;
  return '\t'.repeat(tabs) + ' '.repeat(Math.max(1, column) - tabs * TAB_WIDTH);
}

/** The same gap, ending at another column. */
function movedGap(gap: string, column: number, indentation: Indentation): string {
  const lastLine = gap.lastIndexOf('\n') + 1;
  const endsInComment = gap.slice(lastLine).trim() !== '';
  return endsInComment || columnAfter(0, gap) === column ? gap : gap.slice(0, lastLine) + indentTo(column, indentation);
}

function gapBefore(frame: Frame, indentation: Indentation): string {
  const { node: parent, next, column, firstChildColumn } = frame;
  const { origin } = parent.children[next];
  const shifted = (sister: Origin): number =>
    isUnderFirstChild(sister) && firstChildColumn !== undefined
      ? firstChildColumn
      : sister.column + column - parent.origin!.column;

  const isInPlace =
    origin?.parent && origin.parent === parent.origin && (next === 0) === (origin === origin.parent.children[0]);
  const joinsAtoms = parent.children[next].kind !== 'phrase' && parent.children[next - 1]?.kind !== 'phrase';
  if (isInPlace && !startsLine(origin)) return origin.gap === '' && joinsAtoms ? ' ' : origin.gap;
  if (isInPlace)
    return shifted(origin) === origin.column ? origin.gap : movedGap(origin.gap, shifted(origin), indentation);
  if (!newcomerStartsLine(frame, indentation)) return ' ';
  const sister = parent.origin?.children.find(startsLine);
  const fresh = indentation.isAligned && firstChildColumn !== undefined ? firstChildColumn : column + indentation.step;
  return `\n${indentTo(sister ? shifted(sister) : fresh, indentation)}`;
}

/**
 * Writes an edited tree in its original layout. What the edit did not touch keeps its line breaks and spaces, and moves
 * left or right with its parent.
 */
export function rewrite(root: EditableNode, startColumn: number, indentation: Indentation): string {
  let [text, column] = ['', startColumn];
  const open: Frame[] = [];
  function emit(part: string): void {
    text += part;
    column = columnAfter(column, part);
  }
  function enter(node: EditableNode): void {
    if (node.kind !== 'phrase') return emit(node.label);
    open.push({ node, column, next: 0 });
    emit(`(${node.origin?.labelGap ?? ''}${node.label}`);
  }

  enter(root);
  for (let frame = open.at(-1); frame; frame = open.at(-1)) {
    const { children, origin } = frame.node;
    if (frame.next === children.length) {
      const gap = origin?.closingGap ?? '';
      const shift = origin && gap.includes('\n') ? frame.column - origin.column : 0;
      emit(`${shift === 0 ? gap : movedGap(gap, columnAfter(0, gap) + shift, indentation)})`);
      open.pop();
      continue;
    }
    emit(gapBefore(frame, indentation));
    frame.firstChildColumn ??= column;
    enter(children[frame.next++]);
  }
  return text;
}
