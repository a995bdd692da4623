import { window } from 'vscode';
import { type FileArgument, fileOf, type Services } from '../commands/context';
import { exists, nameOf } from '../text/documents';
import { currentEditor } from '../text/editors';
import { holdsSentences, isSynchronised, PLAIN_LANGUAGE } from '../text/languages';
import { answerTo } from '../ui/notify';
import { VERBS, WORDING } from '../ui/wording';
import { inspect, type Inspection, modelNameOf, type Role } from './files';

interface Need {
  title: string;
  /** Filters the file's roles to those that the command can use. */
  narrow(roles: Role[], inspection: Inspection): Role[];
  /** The error message if no role is left. */
  lack: string;
}

async function rolesOf({ server }: Services, uri: string, need: Need): Promise<Role[]> {
  const inspection = await inspect(server, uri);
  const verbs = VERBS.filter(
    (verb) => inspection.verbs.includes(verb) || (verb === 'score' && holdsSentences(inspection.format)),
  );
  return need.narrow(
    verbs.map((verb) => ({ verb, uri })),
    inspection,
  );
}

/**
 * Returns the active file's roles if it is itself a model. Otherwise returns the chosen models, followed by those
 * roles.
 */
async function rolesAtHand(services: Services, need: Need): Promise<Role[]> {
  const { server, models } = services;
  const document = currentEditor()?.document;
  const isReadable = document && (isSynchronised(document) || document.languageId === PLAIN_LANGUAGE);
  const activeRoles = isReadable ? await rolesOf(services, document.uri.toString(), need).catch(() => []) : [];
  if (activeRoles.length > 0 && !holdsSentences((await inspect(server, activeRoles[0].uri)).format)) return activeRoles;
  const chosen: Role[] = [];
  for (const verb of VERBS) {
    const uri = models.choices.get(verb);
    if (uri && (await exists(uri))) chosen.push(...need.narrow([{ verb, uri }], await inspect(server, uri)));
  }
  return [
    ...chosen,
    ...activeRoles.filter(({ verb, uri }) => !chosen.some((role) => role.verb === verb && role.uri === uri)),
  ];
}

/** Which model a command means: the given file's, or else one of those at hand. Asks only if there is a choice. */
async function pickRole(services: Services, file: FileArgument, need: Need): Promise<Role> {
  const roles = await (file ? rolesOf(services, fileOf(file), need) : rolesAtHand(services, need));
  if (roles.length === 0)
    throw new Error(file ? `${nameOf(fileOf(file))} does not serve here. ${need.lack}` : need.lack);
  if (roles.length === 1) return roles[0];
  const items = roles.map((role) => {
    const { icon, Model } = WORDING[role.verb];
    return { role, label: `$(${icon}) ${Model}`, description: modelNameOf(role.uri) };
  });
  return (await answerTo(window.showQuickPick(items, { title: need.title, matchOnDescription: true }))).role;
}

const NO_MODEL = 'Open a model, a corpus or a text, or choose a model.';

/** `action` begins the question. */
export function roleToUse(services: Services, file: FileArgument, action: string): Promise<Role> {
  return pickRole(services, file, { title: `${action} which model?`, narrow: (roles) => roles, lack: NO_MODEL });
}

/**
 * Picks the model to export. A corpus's role is not asked for, because the format, which is asked for next, decides it.
 */
export function roleToExport(services: Services, file: FileArgument): Promise<Role> {
  return pickRole(services, file, {
    title: 'Export which model?',
    narrow: (roles) => roles.slice(0, 1),
    lack: NO_MODEL,
  });
}

export function roleToDraw(services: Services, file: FileArgument): Promise<Role> {
  return pickRole(services, file, {
    title: 'Draw which model?',
    narrow: (roles, { format }) => (holdsSentences(format) || format === 'arpa' ? [] : roles),
    lack: 'Open an .hmm file or a right-linear grammar, or learn an automaton with Train Model.',
  });
}

/**
 * Picks the model to save. An annotated file is saved as a tagger or parser, unless it is the chosen language model.
 */
export function roleToSave(services: Services, file: FileArgument): Promise<Role> {
  return pickRole(services, file, {
    title: 'Save which model?',
    narrow: (roles, { format }) =>
      holdsSentences(format) ? roles.filter(({ verb }) => verb !== 'score' || roles.length === 1) : [],
    lack: 'There is no unsaved model. Open a corpus or a treebank, or choose one.',
  });
}
