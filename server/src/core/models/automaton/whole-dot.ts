import { counted } from '../../../protocol/numbers';
import type { AutomatonView } from '../../../protocol/sequence-views';
import { writeDot } from '../../formats/dot';
import type { Warn } from '../../util/monitor';

const MAX_ARCS_FOR_DOT = 1000;

export function wholeDot(view: AutomatonView, warn: Warn): string {
  if (view.arcs.length > MAX_ARCS_FOR_DOT)
    warn(`Graphviz’s dot may take very long over ${counted(view.arcs.length, 'arc')}; its sfdp is quicker.`);
  return writeDot(view);
}
