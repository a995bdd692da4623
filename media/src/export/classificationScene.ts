import type { ClassificationView } from '../../../server/src/protocol/sequence-views';
import {
  formatPosterior,
  leadColour,
  leadFactor,
  leadShade,
  omissionOf,
  sidesOf,
  verdictOf,
} from '../classification/leads';
import { isolated, isRightToLeft } from '../common/words';
import { bar, boxed, flow, grid } from './blocks';
import { caption, legend, probabilityCaption } from './captions';
import type { ExportOffers } from './offers';
import { lineUp, PRINT, stack, tint, type MeasurerOf, type Scene } from './scene';

const MAX_TINT = 0.45;

function shadeOfLead(lead: number): string {
  return tint(leadColour(lead, PRINT), leadShade(lead) * MAX_TINT);
}

function classificationScene(view: ClassificationView, measurerOf: MeasurerOf): Scene {
  const text = (words: string, isBold = false): Scene => caption(words, { size: 12, isBold }, measurerOf);
  const ranking = view.models.map(({ label, log10, probability }, rank) => [
    text(label, rank === 0),
    bar(probability, 200, [PRINT.accent, PRINT.warning][rank] ?? PRINT.line),
    text(formatPosterior(view, rank)),
    probabilityCaption(log10, 12, measurerOf),
  ]);
  const sentences = view.sentences.map((tokens) =>
    flow(
      tokens.map(({ word, lead }) => boxed(text(word), 2, shadeOfLead(lead))),
      1,
      isRightToLeft(tokens.map(({ word }) => word)),
    ),
  );
  const sides = sidesOf(view);
  const evidence = sides
    .filter(({ words }) => words.length > 0)
    .map(({ label, sign, words }) => {
      const rows = words.map(({ word, lead, share }) => [
        text(word),
        bar(share, 110, leadColour(sign, PRINT)),
        text(leadFactor(lead)),
      ]);
      return stack([text(`For ${isolated(label)}`, true), grid(rows, ['left', 'left', 'right'])], 4, 'left');
    });
  const keys = sides.map(({ label, sign }) => ({
    name: `likelier under ${isolated(label)}`,
    key: { fill: shadeOfLead(sign * Infinity) },
  }));
  const omission = omissionOf(view);
  return stack(
    [
      text(verdictOf(view), true),
      grid(ranking, ['left', 'left', 'right', 'right']),
      stack([...sentences, ...(omission ? [text(omission)] : []), legend(keys, measurerOf)], 5, 'left'),
      lineUp(evidence, 36),
    ],
    14,
    'left',
  );
}

export function classificationExports(view: ClassificationView): ExportOffers {
  return {
    noun: 'classification',
    words: () => view.sentences.at(0)?.map(({ word }) => word) ?? [],
    scene: (measurerOf) => classificationScene(view, measurerOf),
  };
}
