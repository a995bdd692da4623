import type { JSX } from 'preact';
import type { TreeData } from '../../../../server/src/protocol/sentence-views';
import type { TreeEditor } from './useTreeEditor';

function hintFor(tree: TreeData, { moving, naming, hasSelection }: TreeEditor): string {
  if (naming) return 'Enter writes the lit label. Arrows choose, Tab completes, Esc cancels.';
  if (!moving) {
    return hasSelection
      ? 'Drag to move, double-click to relabel, Shift+click to add sisters.'
      : 'Click a node, or drag over words, to edit the tree.';
  }
  if (moving.targets.length === 0) return 'No other phrase can take this with the words kept in order.';
  const aim = moving.aim === undefined ? undefined : tree[moving.aim].label || 'the root';
  if (!moving.pointer) return `Enter attaches to ${aim}. Arrows choose another, Esc cancels.`;
  return `${aim ? `Drop to attach to ${aim}` : 'Drop on a lit phrase'}. Esc cancels.`;
}

/** Shows a hint for editing. Its height is fixed, so that the tree above it does not move. */
export function EditHint({ tree, editor }: { tree: TreeData; editor: TreeEditor }): JSX.Element {
  const hint = hintFor(tree, editor);
  return (
    <p class="hint edit-hint" aria-live="polite" title={hint}>
      {hint}
    </p>
  );
}
