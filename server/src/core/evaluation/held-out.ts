import { formatCount } from '../../protocol/numbers';
import type { Sentence } from '../corpus/sentence';
import type { Evaluation } from '../interfaces/evaluation';
import type { ModelKind } from '../interfaces/kind';
import type { RunOptions } from '../interfaces/model';
import type { TrainingOptions } from '../interfaces/training-options';
import type { TextSource } from '../sources/source';
import { UserError } from '../util/errors';
import type { Monitor } from '../util/monitor';

const HELD_OUT_EVERY = 10;

/** Yields nine examples in ten to train on. It adds the others (the second, the twelfth and so on) to `heldOut`. */
export function* trainingPart(examples: Iterable<Sentence>, heldOut: Sentence[]): Generator<Sentence> {
  let count = 0;
  for (const example of examples) {
    if (count++ % HELD_OUT_EVERY === 1) heldOut.push(example);
    else yield example;
  }
  if (count < 2) throw new UserError('holding a sentence out takes at least two sentences');
}

export function evaluateHeldOut(
  kind: ModelKind,
  sources: readonly TextSource[],
  options: TrainingOptions & RunOptions,
  monitor: Monitor,
): Evaluation {
  const heldOut: Sentence[] = [];
  let trainingSentences = 0;
  function* counted(): Generator<Sentence> {
    for (const example of trainingPart(kind.read(sources, options, monitor), heldOut)) {
      trainingSentences++;
      yield example;
    }
  }
  const { figures, summary, ...details } = kind.evaluate(
    kind.train(counted(), options, monitor),
    heldOut,
    options,
    monitor,
  );
  return {
    figures: { ...figures, trainingSentences },
    summary: `${summary}, held out from a model trained on the other ${formatCount(trainingSentences)}`,
    ...details,
  };
}
