import { workspace, type WorkspaceFolder } from 'vscode';
import { expandGlob } from '../../../server/src/protocol/globs';
import type { Server } from '../connection/server';
import { namedCorpora } from '../settings';
import { findFiles } from '../text/findFiles';
import { inspect, type Inspection } from './files';

/** Several files are tried, because a glob may also match a README or two. */
const FILES_TO_TRY = 10;

type Test = (inspection: Inspection) => boolean;

async function firstThatServes(
  server: Server,
  suits: Test,
  folder: WorkspaceFolder,
  globs: string[],
): Promise<string[]> {
  for (const glob of globs.flatMap(expandGlob)) {
    const files = await findFiles(glob, { folders: [folder], exclude: null, maxFiles: FILES_TO_TRY });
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
    namedCorpora(folder.uri).map(([, globs]) => firstThatServes(server, suits, folder, globs)),
  );
  return (await Promise.all(searches)).flat();
}
