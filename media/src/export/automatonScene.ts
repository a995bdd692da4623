import type { AutomatonView } from '../../../server/src/protocol/sequence-views';
import { layOutAutomaton } from '../automaton/layout';
import { describeOmissions } from '../automaton/omissions';
import { linkShapes, litStates, stateShapes, type AutomatonFocus } from '../automaton/shapes';
import { caption } from './captions';
import type { ExportOffers } from './offers';
import { PRINT, stack, type MeasurerOf, type Scene } from './scene';

function automatonScene(view: AutomatonView, focus: AutomatonFocus, measurerOf: MeasurerOf): Scene {
  const layout = layOutAutomaton(view, PRINT, measurerOf);
  const sheet = { ...focus, selected: null, view, layout, palette: PRINT };
  const lit = litStates(sheet);
  const shapes = [
    ...linkShapes(sheet),
    ...[...layout.states.keys()].flatMap((index) => stateShapes(index, lit, sheet)),
  ];
  const sentence = view.path?.words.slice(0, focus.step ?? undefined).join(' ');
  const omissions = describeOmissions(view, layout.links, focus.threshold);
  return stack(
    [
      { width: layout.width, height: layout.height, shapes },
      ...(sentence ? [caption(sentence, { size: 13, isBold: true }, measurerOf, PRINT.accent)] : []),
      ...(omissions ? [caption(omissions, { size: 11 }, measurerOf, PRINT.muted)] : []),
    ],
    4,
  );
}

export function automatonExports(view: AutomatonView, focus: AutomatonFocus): ExportOffers {
  return {
    noun: 'automaton',
    words: () => view.path?.words ?? view.states.slice(0, 3).map(({ name }) => name),
    scene: (measurerOf) => automatonScene(view, focus, measurerOf),
  };
}
