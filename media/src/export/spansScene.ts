import type { SpansView } from '../../../server/src/protocol/sequence-views';
import { formatPercent } from '../common/probabilities';
import { isolated, isRightToLeft } from '../common/words';
import { labelColour, listedSpans, piecesOf, type Piece } from '../spans/pieces';
import { boxed, flow, grid, wordCaption } from './blocks';
import { caption } from './captions';
import type { ExportOffers } from './offers';
import { PRINT, stack, tint, type MeasurerOf, type Scene } from './scene';

function spansScene(view: SpansView, showsFeatures: boolean, measurerOf: MeasurerOf): Scene {
  const words = view.words.map(({ word }) => word);
  const rightToLeft = isRightToLeft(words);
  const small = (text: string): Scene => caption(text, { size: 11 }, measurerOf, PRINT.muted);

  function pieceScene({ start, end, span }: Piece): Scene {
    const scenes = view.words
      .slice(start, end)
      .map(({ word, feature, unknown }) =>
        stack([wordCaption(word, unknown, { size: 14 }, measurerOf), ...(showsFeatures ? [small(feature)] : [])], 0),
      );
    if (!span) return boxed(scenes[0], 3, PRINT.paper);
    const colour = labelColour(span.label, view, PRINT);
    const label = caption(
      `${isolated(span.label)} ${formatPercent(span.confidence)}`,
      { size: 10, isBold: true },
      measurerOf,
      colour,
    );
    return boxed(stack([flow(scenes, 6, rightToLeft), label], 1), 3, tint(colour, 0.1), colour);
  }

  const rivals = listedSpans(view)
    .filter(({ isChosen }) => !isChosen)
    .map(({ start, end, label, confidence }) =>
      ['rival', words.slice(start, end).join(' '), label, formatPercent(confidence)].map(small),
    );
  const sentence = flow(piecesOf(view).map(pieceScene), 2, rightToLeft);
  return rivals.length > 0 ? stack([sentence, grid(rivals, ['left', 'left', 'left', 'right'])], 10, 'left') : sentence;
}

export function spansExports(view: SpansView, showsFeatures: boolean): ExportOffers {
  return {
    noun: 'spans',
    words: () => view.words.map(({ word }) => word),
    scene: (measurerOf) => spansScene(view, showsFeatures, measurerOf),
  };
}
