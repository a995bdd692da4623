import { asText, type Handlers, type Services } from '../commands/context';
import type { TREES } from '../manifest/commands';
import { editSelectedNodes, formatTrees, labelNodes, moveNodes, reparseAround } from './commands';

export function treeHandlers(services: Services): Handlers<typeof TREES> {
  return {
    'treellis.wrap': (label) => labelNodes(services, 'wrap', asText(label)),
    'treellis.relabel': (label) => labelNodes(services, 'relabel', asText(label)),
    'treellis.unwrap': () => editSelectedNodes(services, { kind: 'unwrap' }),
    'treellis.attachHigher': () => editSelectedNodes(services, { kind: 'raise' }),
    'treellis.attachLowerLeft': () => editSelectedNodes(services, { kind: 'lower', side: 'before' }),
    'treellis.attachLowerRight': () => editSelectedNodes(services, { kind: 'lower', side: 'after' }),
    'treellis.moveNode': (label) => moveNodes(services, asText(label)),
    'treellis.splitSentence': () => editSelectedNodes(services, { kind: 'split' }),
    'treellis.joinSentences': () => editSelectedNodes(services, { kind: 'join' }),
    'treellis.reparseAround': () => reparseAround(services),
    'treellis.formatPenn': () => formatTrees(services, 'penn'),
    'treellis.formatOnePerLine': () => formatTrees(services, 'line'),
  };
}
