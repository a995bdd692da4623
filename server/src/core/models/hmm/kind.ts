import { isFullyTagged, type Example } from '../../formats/corpus';
import { loadTagger } from './saved';
import { UserError } from '../../util/errors';
import { countTags } from './tag-counter';
import type { TaggedWords } from '../../corpus/tree';
import { evaluateModel } from '../../evaluation/evaluate';
import type { ModelKind } from '../../interfaces/kind';
import type { Model } from '../../interfaces/model';
import type { Monitor } from '../../util/monitor';
import { annotatedSentences } from '../../sources/annotated-sentences';
import type { TrainingOptions } from '../../interfaces/training-options';
import { taggerOptionsOf } from './tagger-options';
import { TaggerModel } from './tagger-model';

function* fullyTagged(sentences: Iterable<Example>): Generator<Example & TaggedWords> {
  for (const sentence of sentences) if (isFullyTagged(sentence)) yield sentence;
}

export function trainTagger(sentences: Iterable<Example>, options: TrainingOptions, monitor: Monitor): Model {
  const taggerOptions = taggerOptionsOf(options);
  const counts = countTags(fullyTagged(sentences));
  if (counts.lexicon.words.size === 0) throw new UserError('it has no tagged sentence to train on');
  const model = new TaggerModel(counts, taggerOptions);
  for (const note of model.notes) monitor.warn(note);
  return model;
}

export const TAGGER: ModelKind = {
  verb: 'tag',
  description: 'a tagger',
  read: (sources, _options, monitor) => annotatedSentences(sources, monitor),
  train: trainTagger,
  evaluate: evaluateModel,
  load(savedOptions, data) {
    const { counts, options } = loadTagger(savedOptions, data);
    return new TaggerModel(counts, options);
  },
};
