import { join } from 'node:path';
import { measuredCommand, nltk, report } from './measure';

/** Whole commands, with starting and reading. NLTK's time includes its reading, but not its start. */
export function collocations(data) {
  const corpus = join(data, 'ewt/train.pos');
  const seconds = (...args) => Math.min(...[1, 2, 3].map(() => measuredCommand([...args, corpus]).cpuSeconds));
  const peer = nltk('collocations', corpus);
  report('Collocations of EWT by likelihood ratio', seconds('collocations'), 's', { atMost: 1, peer: peer.pairs });
  report('  triples', seconds('collocations', '--triples'), 's', { atMost: 1, peer: peer.triples });
  report('  offsets in a window of 5', seconds('collocations', '--measure', 'offset'), 's', { atMost: 1 });
  report('Overview of EWT', seconds('overview'), 's');
  report('Ten-fold cross-validation on EWT', measuredCommand(['eval', '--folds', '10', corpus]).cpuSeconds, 's');
}
