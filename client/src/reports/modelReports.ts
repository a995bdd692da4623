import type { Verb } from '../../../server/src/protocol/request-parts';
import type { KindName } from '../../../server/src/protocol/training';
import type { Services } from '../commands/context';
import { modelNameOf, type Role } from '../models/files';
import { VERB_OF_KIND } from '../models/kinds';
import { pickSentences, pickVerb } from '../models/picker';
import { askForTraining } from '../training/questions';

const SAMPLE_COUNT = 20;

export async function sample({ panel }: Services, role: Role): Promise<void> {
  await panel.show({ kind: 'report', ...role, report: { kind: 'samples', count: SAMPLE_COUNT, seed: 1 } });
}

export async function compareSmoothings({ server, panel }: Services, uri: string): Promise<void> {
  const { kind: of, choices } = await askForTraining(server, uri, {
    action: 'Compare smoothings',
    kinds: ['lm', 'tagger'],
    varies: 'smoothing',
  });
  await panel.show({ kind: 'report', verb: VERB_OF_KIND[of], uri, report: { kind: 'smoothings', of, choices } });
}

export async function sweepAlpha({ server, panel }: Services, uri: string): Promise<void> {
  const { choices } = await askForTraining(server, uri, { action: 'Sweep α', kinds: ['automaton'], varies: 'alpha' });
  await panel.show({ kind: 'report', verb: 'score', uri, report: { kind: 'alphas', choices } });
}

export async function evaluate({ models, panel }: Services, uri: string, given?: Verb): Promise<void> {
  const verb = given ?? (await pickVerb(await models.verbsOf(uri), `Evaluate ${modelNameOf(uri)} as`));
  const of = verb === 'parse' ? 'grammar' : 'tagger';
  await panel.show({ kind: 'report', verb, uri, report: { kind: 'held-out', of, choices: {} } });
}

export async function evaluateHeldOut({ server, panel }: Services, uri: string, given?: KindName): Promise<void> {
  const { kind: of, choices } = await askForTraining(server, uri, { action: 'Evaluate', kinds: given && [given] });
  const subject = { kind: 'report', verb: VERB_OF_KIND[of], uri, report: { kind: 'held-out', of, choices } } as const;
  const trainAndScore = async (): Promise<void> =>
    void (await panel.showLongJob(subject, 'The evaluation', trainAndScore));
  await (of === 'parser' ? trainAndScore() : panel.show(subject));
}

export async function evaluateOn({ server, models, panel }: Services, role: Role): Promise<void> {
  const question = {
    title: `Evaluate ${modelNameOf(role.uri)} on`,
    placeHolder: 'Sentences that it was not trained on',
  };
  const uri = await pickSentences(server, models.examplesFolder, question, role.verb);
  await panel.show({ kind: 'report', ...role, report: { kind: 'evaluation', gold: { uri } } });
}
