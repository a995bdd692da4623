import { join } from 'node:path';
import { iob2Tags, spansOf } from '../../server/src/core/corpus/spans';
import { scoreSpans } from '../../server/src/core/evaluation/score-spans';
import { ENTITIES } from '../../server/src/core/models/entities/kind';
import { TAGGER } from '../../server/src/core/models/hmm/kind';
import { QUIET, RUN } from '../support/texts';
import { medianSeconds, report, sentencesIn } from './measure';

const SURE = 0.9;

function properNounRuns({ words, tags }) {
  return { words, tags: iob2Tags(spansOf(tags.map((tag) => (tag === 'PROPN' ? 'NAME' : 'O'))), words.length) };
}

/** The phrases that hold nothing but words. */
function lowestPhrases({ words, tree }) {
  const isTag = ({ children }) => children.length === 1 && children[0].children.length === 0;
  const tagsOf = (node) => {
    if (isTag(node)) return ['O'];
    if (!node.children.every(isTag)) return node.children.flatMap(tagsOf);
    return node.children.map((_, at) => `${at === 0 ? 'B' : 'I'}-${node.label.split('-')[0]}`);
  };
  return { words, tags: tagsOf(tree) };
}

export function entities(data) {
  const corpus = (folder, ending, derive = (sentence) => sentence) =>
    ['train', 'dev'].map((part) => sentencesIn(join(data, folder, `${part}.${ending}`)).map(derive));
  const names = corpus('entities', 'iob');

  for (const [work, [train, dev], atLeast] of [
    ['Names in entities/dev.iob', names, 54],
    ['Runs of proper nouns in sequoia/dev.pos', corpus('sequoia', 'pos', properNounRuns)],
    ['Lowest phrases in gum/dev.mrg', corpus('gum', 'mrg', lowestPhrases)],
  ] as const) {
    const f1 = (model) =>
      scoreSpans(
        dev,
        dev.map(({ words }) => model.decode({ words }, RUN)),
      ).figures.f1;
    report(work, f1(ENTITIES.train(train, {}, QUIET)), 'F1', { atLeast, digits: 2 });
    report('  the tagger on the same tags', f1(TAGGER.train(train, {}, QUIET)), 'F1', { digits: 2 });
  }

  const [train, dev] = names;
  const model = ENTITIES.train(train, {}, QUIET);
  const sure = dev.map(({ words }) => {
    const { spans } = model.decode({ words }, RUN).details();
    return {
      tags: iob2Tags(
        spans.filter(({ confidence }) => confidence >= SURE),
        words.length,
      ),
    };
  });
  const { precision, recall } = scoreSpans(dev, sure).figures;
  report(`Names with a confidence of ${SURE} or more: precision`, precision, '%', { digits: 2 });
  report('  recall', recall, '%', { digits: 2 });

  report(
    'Training on entities/train.iob, warm',
    medianSeconds(5, () => ENTITIES.train(train, {}, QUIET)),
    's',
  );
  const tokens = dev.reduce((sum, { words }) => sum + words.length, 0);
  const seconds = medianSeconds(11, () => dev.forEach(({ words }) => model.decode({ words }, RUN)));
  report('Finding names in entities/dev.iob, warm', tokens / seconds, 'tokens/s');
}
