import { counted } from '../../protocol/numbers';
import type { ReportView } from '../../protocol/views';
import type { Model, RunOptions, Sample } from '../interfaces/model';
import { withSkippedLines } from '../models/written-model';
import { UserError } from '../util/errors';
import type { Monitor } from '../util/monitor';
import { seededRandom } from '../util/random';

export interface Sampling {
  count: number;
  seed: number;
  length?: number;
}

/** The generator's first numbers hardly differ between neighbouring seeds, so the seed is scrambled first. */
const scrambled = (seed: number): number => Math.imul(seed ^ (seed >>> 15), 0x9e3779b1) ^ 0x5bd1e995;

export function* samples(model: Model, { count, seed, length }: Sampling): Generator<Sample> {
  if (!model.sample && !model.score)
    throw new UserError('this model gives a sentence no probability of its own, so it cannot be sampled');
  if (!model.sample)
    throw new UserError('this model cannot be sampled; of a treebank, sample the grammar that “train grammar” writes');
  const random = seededRandom(scrambled(seed));
  for (let index = 0; index < count; index++) yield model.sample({ random, length });
}

export function sampleReport(model: Model, sampling: Sampling, run: RunOptions, monitor: Monitor): ReportView {
  const drawn = Array.from(samples(model, sampling), (sample, index) => {
    monitor.report({ message: 'Sampling', fraction: index / sampling.count });
    return { ...sample, log10: sample.isCut ? null : (model.score?.({ words: sample.words }, run).log10 ?? null) };
  });
  const hasStates = drawn.some(({ tags }) => tags);
  const cut = drawn.filter(({ isCut }) => isCut).length;
  return withSkippedLines<ReportView>(model, {
    kind: 'report',
    title: `${counted(drawn.length, 'sample')}, seed ${sampling.seed}`,
    paragraphs: [
      `${model.summary}.`,
      ...(cut > 0 ? [`${cut} had not ended at the greatest length, and end in “…”.`] : []),
    ],
    tables: [
      {
        columns: [{ title: 'Sample' }, ...(hasStates ? [{ title: 'States' }] : []), { title: 'log₁₀ P', digits: 3 }],
        rows: drawn.map(({ words, tags = [], isCut, log10 }) => [
          words.join(' ') + (isCut ? ' …' : ''),
          ...(hasStates ? [tags.join(' ')] : []),
          log10,
        ]),
      },
    ],
  });
}
