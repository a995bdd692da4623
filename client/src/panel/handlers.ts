import type { HistoryStep } from '../../../server/src/protocol/panel';
import { fileOf, type Handler, type Handlers, placeOf, type Services } from '../commands/context';
import type { PANEL } from '../manifest/commands';
import { DRY_RUN } from './history';
import { readSuspectName } from './schemas';

export function panelHandlers({ panel }: Services): Handlers<typeof PANEL> {
  const stepping =
    (step: HistoryStep): Handler =>
    (mode) =>
      mode === DRY_RUN ? undefined : panel.history.step(step);
  return {
    'treellis.showTrellis': (file, at) => panel.show({ kind: 'sentence', verb: 'tag', ...placeOf(file, at) }),
    'treellis.showChart': (file, at) => panel.show({ kind: 'sentence', verb: 'parse', ...placeOf(file, at) }),
    'treellis.showTree': (file, at) => panel.show({ kind: 'tree', verb: 'parse', ...placeOf(file, at) }),
    'treellis.compareWithParser': (file, at) => panel.show({ kind: 'comparison', verb: 'parse', ...placeOf(file, at) }),
    'treellis.audit': (file) => panel.audit(fileOf(file)),
    'treellis.dismissSuspect': (_file, suspect) => panel.suspects.dismiss(readSuspectName(suspect)),
    'treellis.exportSvg': () => panel.export('svg'),
    'treellis.exportPng': () => panel.export('png'),
    'treellis.exportLatex': () => panel.export('forest'),
    'treellis.exportCsv': () => panel.export('csv'),
    'treellis.undo': stepping('undo'),
    'treellis.redo': stepping('redo'),
    'treellis.save': stepping('save'),
  };
}
