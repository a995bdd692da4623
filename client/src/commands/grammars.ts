import { commands, type Location, Position, Uri, window } from 'vscode';
import type { Place, Requests } from '../../../server/src/protocol/requests';
import { nameOf } from '../documents';
import { answerTo } from '../notify';
import type { Services } from './context';
import { rewrite } from './rewriting';

export async function parseSentence({ models, panel }: Services, uri: string): Promise<void> {
  await models.choose('parse', uri);
  const text = await answerTo(
    window.showInputBox({
      title: `Parse a sentence with ${nameOf(uri)}`,
      value: panel.subject?.kind === 'typed' ? panel.subject.sentence.text : undefined,
      validateInput: (value) => (value.trim() === '' ? 'Type a sentence.' : undefined),
    }),
  );
  await panel.show({ kind: 'typed', verb: 'parse', uri, sentence: { text } });
}

export async function normalise({ server }: Services, params: Requests['treellis/normalise']['params']): Promise<void> {
  await rewrite(params.uri, () => server.request('treellis/normalise', params), 'There is nothing to rescale.');
}

export async function toProbabilities({ server }: Services, uri: string): Promise<void> {
  await rewrite(uri, () => server.request('treellis/toProbabilities', { uri }), 'These are probabilities already.');
}

export async function showUses({ uri, position }: Place): Promise<void> {
  const place = [Uri.parse(uri), new Position(position.line, position.character)];
  const uses = await commands.executeCommand<Location[]>('vscode.executeReferenceProvider', ...place);
  if (uses.length === 0) throw new Error('There is no symbol in use here.');
  await commands.executeCommand('editor.action.showReferences', ...place, uses);
}
