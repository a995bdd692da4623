import type { RequestHandlers } from '../features/requests';
import type { Workspace } from '../features/workspace';
import type { JobControl } from '../jobs/worker-lane';
import { UserError } from '../models/errors';
import type { LensCommands } from '../protocol/requests';
import type { TextEdit } from '../protocol/text';

/** What a command needs of an editor that speaks only standard LSP. */
export interface PlainEditor {
  inform: (message: string) => void;
  apply: (document: { uri: string; version: number }, edits: TextEdit[]) => Promise<void>;
}

type Commands = { [Id in keyof LensCommands]?: (control: JobControl, ...args: LensCommands[Id]) => Promise<void> };

/** The lens commands that need no panel, for editors other than VS Code. */
export function serverCommands(workspace: Workspace, requests: RequestHandlers, editor: PlainEditor): Commands {
  let taggerUri: string | undefined;

  return {
    'treellis.trainTagger': async (control, uri) => {
      editor.inform((await requests['treellis/prepare']({ model: { uri }, verb: 'tag' }, control)).summary);
      taggerUri = uri;
    },

    'treellis.evaluate': async (control, uri) => {
      const { verbs } = await requests['treellis/inspect']({ model: { uri } }, control);
      editor.inform(
        (await requests['treellis/evaluate']({ model: { uri }, verb: verbs[0] ?? 'tag' }, control)).summary,
      );
    },

    'treellis.tagSentence': async (control, uri, position) => {
      const { version } = workspace.editable(uri);
      const range = { start: position, end: position };
      const request = { model: { uri: taggerUri ?? uri }, verb: 'tag' as const, uri, range, text: '' };
      const { edit, placement, sentences } = await requests['treellis/annotate'](request, control);
      if (workspace.editable(uri).version !== version)
        throw new UserError('The text changed meanwhile, so it was left as it is.');
      if (placement === 'replace') await editor.apply({ uri, version }, [edit]);
      else editor.inform(sentences.map(({ output, problem }) => output ?? problem).join('\n'));
    },

    'treellis.normalise': async (control, uri, symbol) => {
      const { version, edits, note } = await requests['treellis/normalise']({ uri, symbol }, control);
      if (edits.length > 0) await editor.apply({ uri, version }, edits);
      if (note) editor.inform(note);
    },
  };
}
