import type { Sentence } from '../../corpus/sentence';
import { spansOf } from '../../corpus/spans';
import { evaluateModel, predict } from '../../evaluation/evaluate';
import { scoreSpans } from '../../evaluation/score-spans';
import { isFullyTagged } from '../../formats/corpus';
import { defineKind } from '../../interfaces/kind';
import type { OptionSchema } from '../../interfaces/option-schema';
import { annotatedSentences } from '../../sources/annotated-sentences';
import { ContractionCounter } from '../../text/contractions';
import { UserError } from '../../util/errors';
import type { Monitor } from '../../util/monitor';
import type { Steps } from '../../util/steps';
import { spanSentences } from '../entities/span-sentences';
import { loadCrf, type CrfData } from './saved';
import { CrfSpanFinder } from './span-model';
import { CrfTagger } from './tagger-model';
import { trainCrf, type CrfSettings } from './train';

const OPTIONS = {
  passes: {
    type: 'integer',
    min: 1,
    max: 1000,
    default: 10,
    label: 'Passes',
    meaning: 'how often training goes through the corpus',
  },
  seed: {
    type: 'integer',
    min: 0,
    max: 2 ** 32 - 1,
    default: 1,
    label: 'Seed',
    meaning: 'the same seed gives the same model',
  },
} satisfies OptionSchema;

function* train(all: readonly Sentence[], { passes, seed }: CrfSettings, monitor: Monitor): Steps<CrfData> {
  const sentences = all.filter(isFullyTagged);
  if (sentences.length === 0) throw new UserError('it has no tagged sentence to train on');
  const settings = { passes, seed };
  const { lexicon, weights } = yield* trainCrf(sentences, settings, (fraction) =>
    monitor.report({ message: 'Training', fraction }),
  );
  const contracted = new ContractionCounter();
  for (const { words, contractions } of sentences) if (contractions) contracted.add(words, contractions, 1);
  const expansions = contracted.expansions((word) => lexicon.wordTotals[lexicon.findWord(word) ?? -1] ?? 0);
  return { settings, lexicon, weights, expansions };
}

const COMMON = {
  method: 'crf',
  verb: 'tag',
  options: OPTIONS,
  ignores: ['keepFunctionTags', 'keepTraces'],
  texts: [],
} as const;

const CRF_TAGGER = defineKind({
  ...COMMON,
  id: 'crf-tagger',
  family: 'tagger',
  title: 'CRF tagger',
  description: 'a CRF tagger',
  purpose: 'a conditional random field, which makes fewer mistakes and takes seconds to train',
  needs: ['tags'],
  assigns: ['tags'],
  read: (sources, _options, monitor) => annotatedSentences(sources, monitor),
  *train(sentences, options, monitor) {
    return new CrfTagger(yield* train([...sentences], options, monitor));
  },
  evaluate: evaluateModel,
  load: (options, data) => new CrfTagger(loadCrf(options, data)),
});

const CRF_ENTITIES = defineKind({
  ...COMMON,
  id: 'crf-entities',
  family: 'entities',
  title: 'CRF span finder',
  description: 'a CRF span finder',
  purpose: 'finds names and other spans with a conditional random field',
  needs: ['spans'],
  assigns: ['tags', 'spans'],
  read: spanSentences,
  *train(read, options, monitor) {
    const sentences = [...read];
    if (sentences.length > 0 && sentences.every(({ tags }) => spansOf(tags).length === 0))
      throw new UserError('it has no span to learn from: every word is tagged O');
    return new CrfSpanFinder(yield* train(sentences, options, monitor));
  },
  evaluate: (model, gold, options, monitor) => scoreSpans(gold, predict(model, gold, options, monitor)),
  load: (options, data) => new CrfSpanFinder(loadCrf(options, data)),
});

export const CRF_KINDS = [CRF_TAGGER, CRF_ENTITIES];
