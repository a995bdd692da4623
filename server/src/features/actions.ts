import type { Problem } from '../formats/problem';
import type { LensCommands } from '../protocol/lens-commands';
import type { TextEdit } from '../protocol/text';
import type { ServerCommand } from './language';

export type LensCommand = { [Id in keyof LensCommands]: { id: Id; args: LensCommands[Id] } }[keyof LensCommands];

/** A code action. Its edits are applied before its command runs. */
export interface Action {
  title: string;
  kind: 'quickfix' | 'refactor.rewrite';
  edits: TextEdit[];
  command?: ServerCommand | LensCommand;
  problem?: Problem;
  isPreferred?: boolean;
}
