import { RelativePattern, workspace } from 'vscode';
import { expandGlob } from '../../../server/src/protocol/globs';
import type { Server } from '../connection/server';
import { namedCorpora } from '../settings';
import { inspect, type Inspection } from './files';

/** Several files are tried, because a glob may also match a README or two. */
const FILES_TO_TRY = 10;

type Test = (inspection: Inspection) => boolean;

async function firstThatServes(server: Server, suits: Test, patterns: RelativePattern[]): Promise<string[]> {
  for (const pattern of patterns) {
    const files = await workspace.findFiles(pattern, null, FILES_TO_TRY);
    for (const uri of files.map(String).sort()) {
      const inspection = await inspect(server, uri).catch(() => undefined);
      if (inspection && suits(inspection)) return [uri];
    }
  }
  return [];
}

/** One file of each named corpus that can serve. The server trains on the whole corpus of any such file. */
export async function representativesOfCorpora(server: Server, suits: Test): Promise<string[]> {
  const searches = (workspace.workspaceFolders ?? []).flatMap((folder) =>
    namedCorpora(folder.uri).map(([, globs]) =>
      globs.flatMap(expandGlob).map((glob) => new RelativePattern(folder, glob)),
    ),
  );
  return (await Promise.all(searches.map((patterns) => firstThatServes(server, suits, patterns)))).flat();
}
