import { counted } from '../../../server/src/protocol/numbers';
import type { AutomatonView } from '../../../server/src/protocol/sequence-views';
import { isShown, START, type Link } from './links';

/** What the drawing leaves out, in sentences. */
export function describeOmissions({ omitted }: AutomatonView, links: readonly Link[], threshold: number): string {
  const hidden = links
    .filter((link) => !isShown(link, threshold))
    .reduce((sum, { from, arcs }) => sum + (from === START ? 1 : arcs.length), 0);
  const keepsWeak = links.some((link) => isShown(link, threshold) && !isShown({ ...link, keptUpTo: 0 }, threshold));
  const missing = [
    omitted.states > 0 && counted(omitted.states, 'rarer state'),
    omitted.arcs > 0 && counted(omitted.arcs, 'arc'),
  ].filter(Boolean);
  return [
    hidden > 0 && `Hidden as weaker than ${threshold}: ${counted(hidden, 'arc')}.`,
    hidden > 0 && keepsWeak && 'The likeliest way to each state stays.',
    missing.length > 0 && `Left out of this large model: ${missing.join(' and ')}.`,
  ]
    .filter(Boolean)
    .join(' ');
}
