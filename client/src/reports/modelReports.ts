import type { Verb } from '../../../server/src/protocol/request-parts';
import type { Services } from '../commands/context';
import { modelNameOf, type Role } from '../models/files';
import { pickSentences, pickVerb } from '../models/picker';
import { askForChoices, askForKind, inFamily } from '../training/questions';

const SAMPLE_COUNT = 20;

export async function sample({ panel }: Services, role: Role): Promise<void> {
  await panel.show({ kind: 'report', ...role, report: { kind: 'samples', count: SAMPLE_COUNT, seed: 1 } });
}

export async function compareSmoothings({ server, panel }: Services, uri: string): Promise<void> {
  const purpose = { uri, action: 'Compare smoothings' };
  const kind = await askForKind(server, purpose, ({ comparesSmoothings }) => comparesSmoothings);
  const choices = await askForChoices(kind, purpose, 'smoothing');
  await panel.show({ kind: 'report', verb: kind.verb, uri, report: { kind: 'smoothings', of: kind.id, choices } });
}

export async function sweepAlpha({ server, panel }: Services, uri: string): Promise<void> {
  const purpose = { uri, action: 'Sweep α' };
  const kind = await askForKind(server, purpose, inFamily('automaton'));
  const choices = await askForChoices(kind, purpose, 'alpha');
  await panel.show({ kind: 'report', verb: kind.verb, uri, report: { kind: 'alphas', choices } });
}

export async function evaluate({ models, panel }: Services, uri: string, given?: Verb): Promise<void> {
  const verb = given ?? (await pickVerb(await models.verbsOf(uri), `Evaluate ${modelNameOf(uri)} as`));
  await panel.show({ kind: 'report', verb, uri, report: { kind: 'held-out', choices: {} } });
}

export async function evaluateHeldOut({ server, panel }: Services, uri: string, family?: string): Promise<void> {
  const purpose = { uri, action: 'Evaluate' };
  const kind = await askForKind(server, purpose, inFamily(family));
  const report = { kind: 'held-out', of: kind.id, choices: await askForChoices(kind, purpose) } as const;
  const subject = { kind: 'report', verb: kind.verb, uri, report, isSlow: kind.isSlow } as const;
  const trainAndScore = async (): Promise<void> =>
    void (await panel.showLongJob(subject, 'The evaluation', trainAndScore));
  await (kind.isSlow ? trainAndScore() : panel.show(subject));
}

export async function evaluateOn({ server, models, panel }: Services, role: Role): Promise<void> {
  const question = {
    title: `Evaluate ${modelNameOf(role.uri)} on`,
    placeHolder: 'Sentences that it was not trained on',
  };
  const uri = await pickSentences(server, models.examplesFolder, question, role.verb);
  await panel.show({ kind: 'report', ...role, report: { kind: 'evaluation', gold: { uri } } });
}
