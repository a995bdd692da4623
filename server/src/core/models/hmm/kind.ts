import { DEFAULT_SETTINGS } from '../../../protocol/settings';
import type { Sentence, TaggedSentence } from '../../corpus/sentence';
import { evaluateModel } from '../../evaluation/evaluate';
import { isFullyTagged } from '../../formats/corpus';
import { defineKind } from '../../interfaces/kind';
import { annotatedSentences } from '../../sources/annotated-sentences';
import { UserError } from '../../util/errors';
import type { Monitor } from '../../util/monitor';
import { loadTagger } from './saved';
import { countTags, type TaggerCounts } from './tag-counter';
import type { TaggerOptions } from './tagger';
import { TaggerModel } from './tagger-model';
import { TAGGER_SCHEMA, taggerOptionsOf } from './tagger-options';

function* fullyTagged(sentences: Iterable<Sentence>): Generator<TaggedSentence> {
  for (const sentence of sentences) if (isFullyTagged(sentence)) yield sentence;
}

function countsOf(sentences: Iterable<Sentence>): TaggerCounts {
  const counts = countTags(fullyTagged(sentences));
  if (counts.lexicon.words.size === 0) throw new UserError('it has no tagged sentence to train on');
  return counts;
}

function estimate(counts: TaggerCounts, options: TaggerOptions, monitor: Monitor): TaggerModel {
  const model = new TaggerModel(counts, options);
  for (const note of model.notes) monitor.warn(note);
  return model;
}

export const TAGGER = defineKind({
  id: 'tagger',
  method: 'hmm',
  title: 'Tagger',
  purpose: 'a hidden Markov model over the tags',
  verb: 'tag',
  isDefault: true,
  needs: ['tags'],
  assigns: ['tags'],
  ...TAGGER_SCHEMA,
  ignores: ['vertical', 'horizontal', 'keepFunctionTags', 'keepTraces'],
  // Only a bigram tagger is a hidden Markov model over its tags.
  texts: [{ extension: 'hmm', title: 'Markov model', suits: { order: 2 } }],
  read: (sources, _options, monitor) => annotatedSentences(sources, monitor),
  train: (sentences, options, monitor) => estimate(countsOf(sentences), taggerOptionsOf(options), monitor),
  evaluate: evaluateModel,
  load(savedOptions, data) {
    const { counts, options } = loadTagger(savedOptions, data);
    return new TaggerModel(counts, options);
  },

  compareSmoothings(training, options) {
    const [{ order }, counts] = [taggerOptionsOf({ ...options, smoothing: undefined }), countsOf(training)];
    return {
      subject: `${order === 3 ? 'trigram' : 'bigram'} tagger`,
      columns: [
        { title: 'Accuracy, %', digits: 2 },
        { title: 'Wrong tags', digits: 0 },
      ],
      isHigherBetter: true,
      explanation: 'Only the transitions differ, except that “none” also has no model of unknown words.',
      measure(smoothing, heldOut, monitor) {
        const model = estimate(counts, taggerOptionsOf({ ...options, smoothing }), monitor);
        const { accuracy, tokens, correct } = evaluateModel(model, heldOut, DEFAULT_SETTINGS.parser, monitor).figures;
        return [accuracy, tokens - correct];
      },
    };
  },
});
