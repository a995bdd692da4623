import { Uri } from 'vscode';
import { MAX_FOLDS } from '../../../server/src/protocol/training';
import type { Services } from '../commands/context';
import { modelNameOf } from '../models/files';
import { pickSentences } from '../models/picker';
import type { SubjectOf } from '../panel/schemas';
import { nameOf } from '../text/documents';
import { askForKind, inFamily } from '../training/questions';
import { askForNumber } from '../ui/numberBox';
import { inSentence } from '../ui/wording';
import { askForCollocations } from './collocationQuestions';

const DEFAULT_FOLDS = 10;

function show({ panel }: Services, uri: string, report: SubjectOf<'report'>['report']): Promise<void> {
  const verb = report.kind === 'collocations' || report.kind === 'overview' ? 'score' : 'tag';
  return panel.show({ kind: 'report', verb, uri, report });
}

/** The other of two files that are selected in the Explorer. */
function otherSelected(uri: string, selection: unknown): string | undefined {
  if (!Array.isArray(selection) || selection.length !== 2) return undefined;
  return selection.flatMap((each) => (each instanceof Uri ? each.toString() : [])).find((each) => each !== uri);
}

export async function findCollocations(services: Services, uri: string, aligned?: string): Promise<void> {
  const shown = services.panel.subject;
  const last = shown?.kind === 'report' && shown.uri === uri ? shown.report : undefined;
  // While a report is on show, asking again starts from its options.
  const before = last?.kind === 'collocations' && last.other?.uri === aligned ? last.choices : {};
  const choices = await askForCollocations(services.server, uri, before, aligned !== undefined);
  await show(services, uri, { kind: 'collocations', choices, other: aligned ? { uri: aligned } : undefined });
}

export async function findTranslations(services: Services, uri: string, selection: unknown): Promise<void> {
  const { server, models } = services;
  const question = { title: `Translation of ${nameOf(uri)}`, placeHolder: 'The same text, line for line' };
  const aligned = otherSelected(uri, selection) ?? (await pickSentences(server, models.examplesFolder, question));
  await findCollocations(services, uri, aligned);
}

export async function crossValidate(services: Services, uri: string): Promise<void> {
  const kind = await askForKind(services.server, { uri, action: 'Cross-validate' }, inFamily('tagger'));
  const folds = await askForNumber({
    title: `Cross-validate on ${modelNameOf(uri)}: ${inSentence(kind.title)}`,
    prompt: 'Folds: each is tagged by a model that learned from the others.',
    value: DEFAULT_FOLDS,
    min: 2,
    max: MAX_FOLDS,
    isWhole: true,
  });
  await show(services, uri, { kind: 'cross-validation', folds, of: kind.id });
}

export async function compareAnnotations(services: Services, uri: string, selection: unknown): Promise<void> {
  const { server, models } = services;
  const question = { title: `Compare ${nameOf(uri)} with`, placeHolder: 'Another annotation of the same text' };
  const other = otherSelected(uri, selection) ?? (await pickSentences(server, models.examplesFolder, question, 'tag'));
  await show(services, uri, { kind: 'agreement', other: { uri: other } });
}

export function showOverview(services: Services, uri: string): Promise<void> {
  return show(services, uri, { kind: 'overview' });
}
