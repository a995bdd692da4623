import type { JobControl } from '../../jobs/threads/worker-lane';
import type { Requests } from '../../protocol/requests';
import { modelReference } from '../model-files';
import { runOnModel, type Services } from '../services';
import { pathOf } from '../workspace';

export function ruleUses(
  services: Services,
  { model, position, treebank, onlyThisFile }: Requests['treellis/ruleUses']['params'],
  control: JobControl,
): Promise<Requests['treellis/ruleUses']['result']> {
  const reference = modelReference(services.workspace, treebank);
  const whole = { name: reference.name, ...reference.content() };
  const own = onlyThisFile ? whole.files.find(({ uri }) => pathOf(uri!) === pathOf(treebank.uri)) : undefined;
  const content = own ? { name: own.name, files: [own], isGroup: false } : whole;
  return runOnModel(services, 'ruleUses', { model, verb: 'parse' }, { position, treebank: content }, control);
}
