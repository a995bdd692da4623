import { RelativePattern, workspace } from 'vscode';
import type { Verb } from '../../../server/src/protocol/requests';
import type { Server } from '../server';
import { expandGlob } from '../../../server/src/protocol/globs';
import { namedCorpora } from '../settings';
import { inspect } from './files';

/** A glob may also match a README or two. */
const FILES_TO_TRY = 10;

async function firstThatServes(server: Server, verb: Verb, patterns: RelativePattern[]): Promise<string[]> {
  for (const pattern of patterns) {
    const files = await workspace.findFiles(pattern, null, FILES_TO_TRY);
    for (const uri of files.map(String).sort()) {
      const inspection = await inspect(server, uri).catch(() => undefined);
      if (inspection?.verbs.includes(verb)) return [uri];
    }
  }
  return [];
}

/** One file of each named corpus that can serve. The server trains on the whole corpus of any such file. */
export async function representativesOfCorpora(server: Server, verb: Verb): Promise<string[]> {
  const searches = (workspace.workspaceFolders ?? []).flatMap((folder) =>
    namedCorpora().map(([, globs]) => globs.flatMap(expandGlob).map((glob) => new RelativePattern(folder, glob))),
  );
  return (await Promise.all(searches.map((patterns) => firstThatServes(server, verb, patterns)))).flat();
}
