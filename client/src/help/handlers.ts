import { asText, type Handlers, type Services } from '../commands/context';
import type { HELP } from '../manifest/commands';
import { showManual } from './manual';
import { getStarted, tryStep } from './walkthrough';

export function helpHandlers(services: Services): Handlers<typeof HELP> {
  const { extensionFolder } = services;
  return {
    'treellis.explainDiagnostic': (code) => showManual(extensionFolder, 'diagnostics', asText(code)),
    'treellis.getStarted': getStarted,
    'treellis.openManual': () => showManual(extensionFolder, 'index'),
    'treellis.tryStep': (id, mode) => tryStep(services, String(id), mode === 'open'),
  };
}
