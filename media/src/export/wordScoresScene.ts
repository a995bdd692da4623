import type { WordScoresView } from '../../../server/src/protocol/sequence-views';
import { inlineNumber } from '../common/probabilities';
import {
  barShare,
  decadesOf,
  formatPerplexity,
  orderColour,
  orderName,
  scaleNote,
  verdictOf,
  type ScoredSentence,
} from '../scores/scores';
import { bar, grid, wordCaption } from './blocks';
import { caption, probabilityCaption } from './captions';
import type { ExportOffers } from './offers';
import { lineUp, PRINT, stack, type MeasurerOf, type Scene } from './scene';

const BAR_WIDTH = 160;

function sentenceScene({ words, log10, perplexity }: ScoredSentence, decades: number, measurerOf: MeasurerOf): Scene {
  const rows = words.map((score) => [
    wordCaption(score.word, score.isUnknown, { size: 13 }, measurerOf),
    bar(barShare(score.log10, decades), BAR_WIDTH, orderColour(score, PRINT)),
    caption(orderName(score), { size: 11 }, measurerOf, orderColour(score, PRINT)),
    probabilityCaption(score.log10, 12, measurerOf),
  ]);
  const totals = `Probability ${inlineNumber(log10, 4)}, perplexity ${formatPerplexity(perplexity)}`;
  return stack([caption(totals, { size: 12 }, measurerOf), grid(rows, ['right', 'left', 'left', 'right'])], 6);
}

function wordScoresScene(view: WordScoresView, measurerOf: MeasurerOf): Scene {
  const [decades, verdict] = [decadesOf(view), verdictOf(view)];
  return stack(
    [
      ...(verdict ? [caption(verdict, { size: 13, isBold: true }, measurerOf)] : []),
      lineUp(
        view.sentences.map((sentence) => sentenceScene(sentence, decades, measurerOf)),
        36,
      ),
      caption(scaleNote(decades), { size: 11 }, measurerOf, PRINT.muted),
    ],
    8,
  );
}

export function wordScoresExports(view: WordScoresView): ExportOffers {
  return {
    noun: 'scores',
    words: () => view.sentences[0].words.slice(0, -1).map(({ word }) => word),
    scene: (measurerOf) => wordScoresScene(view, measurerOf),
  };
}
