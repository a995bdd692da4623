import type { JobControl } from '../../core/tasks/worker-lane';
import type { Requests } from '../../protocol/requests';
import { contentOf, narrowed } from '../models/model-files';
import { runOnModel, type Services } from '../services';

export async function ruleUses(
  services: Services,
  { model, position, treebank, onlyThisFile }: Requests['treellis/ruleUses']['params'],
  control: JobControl,
): Promise<Requests['treellis/ruleUses']['result']> {
  const whole = await contentOf(services.workspace, treebank);
  const content = onlyThisFile ? narrowed(whole, treebank.uri) : whole;
  return runOnModel(services, 'ruleUses', { model, verb: 'parse' }, { position, treebank: content }, control);
}
