import type { JSX, RefObject } from 'preact';
import { useContext, useLayoutEffect, useState } from 'preact/hooks';
import type { LabelChoice } from '../../../../server/src/protocol/editing-requests';
import { indicesOfNode } from '../../../../server/src/protocol/label-indices';
import type { TreeData } from '../../../../server/src/protocol/sentence-views';
import type { Range } from '../../../../server/src/protocol/text';
import { Picker } from '../../common/Picker';
import { useHostMessage } from '../../hooks/useHostMessage';
import { SendContext } from '../../shell/host';
import { isSameRange } from '../runs';

/** A label that the user is asked for. */
export interface Naming {
  kind: 'wrap' | 'relabel';
  node: number | undefined;
  /** The range to label. It is `null` while an earlier edit has not been applied. */
  range: Range | null;
  current: string | undefined;
  onPick: (label: string) => void;
  onCancel: (byKey: boolean) => void;
}

export function LabelInput(props: Naming & { tree: TreeData; pane: RefObject<HTMLElement | null> }): JSX.Element {
  const { kind, node, range, current, tree, pane, onPick, onCancel } = props;
  const send = useContext(SendContext);
  const [choices, setChoices] = useState<LabelChoice[] | null>(null);
  useLayoutEffect(() => {
    setChoices(null);
    if (range) send?.({ type: 'wantLabels', range });
  }, [JSON.stringify(range)]);
  useHostMessage((message) => {
    if (message.type === 'labels' && range && isSameRange(message.range, range)) setChoices(message[kind]);
  });

  return (
    <Picker
      label={kind === 'wrap' ? 'Wrap in' : 'New label'}
      findAnchor={() => pane.current?.querySelector(`[data-node="${node}"]`)}
      old={current === undefined ? undefined : { label: current, indices: indicesOfNode(tree, node!) }}
      allowsNew
      {...{ choices, onPick, onCancel }}
    />
  );
}
