import type { Problem } from '../core/formats/problem';
import type { LensCommands } from '../protocol/lens-commands';
import type { TextEdit } from '../protocol/text';
import type { ServerCommand } from './language';

export type LensCommand = { [Id in keyof LensCommands]: { id: Id; args: LensCommands[Id] } }[keyof LensCommands];

/** A code lens. A lens without a command only shows information. */
export interface Lens {
  line: number;
  title: string;
  command?: LensCommand;
}

export type IdTaking<Args> = Extract<LensCommand, { args: Args }>['id'];

/** Makes the lenses that stand on the first line and act on the whole file. */
export const fileLensOf =
  (uri: string) =>
  (title: string, id: IdTaking<[string]>): Lens => ({ line: 0, title, command: { id, args: [uri] } });

/** A code action. Its edits are applied before its command runs. */
export interface Action {
  title: string;
  kind: 'quickfix' | 'refactor.rewrite';
  edits: TextEdit[];
  command?: ServerCommand | LensCommand;
  problem?: Problem;
  isPreferred?: boolean;
}
