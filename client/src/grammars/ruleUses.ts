import { commands, Location, Position, Range, Uri, workspace } from 'vscode';
import { grammarSource, type GrammarSource, HEADER_LINES } from '../../../server/src/protocol/grammar-source';
import type { Place } from '../../../server/src/protocol/request-parts';
import type { Services } from '../commands/context';
import { runJob } from '../connection/jobs';
import { modelFile } from '../models/files';
import { pickSentences } from '../models/picker';
import { corpusOf } from '../settings';
import { exists, nameOf, openDocument, toRange } from '../text/documents';
import { findFiles } from '../text/findFiles';
import { inform } from '../ui/notify';

/** The treebank that the user picked for each grammar. An entry is dropped when a search in it finds nothing. */
const answers = new Map<string, string>();

/** The file of that name beside the grammar, or else the only one that is open, or the only one in the workspace. */
async function fileNamed(name: string, grammar: Uri): Promise<Uri | undefined> {
  const beside = Uri.joinPath(grammar, '..', name);
  if (grammar.scheme !== 'untitled' && (await exists(beside.toString()))) return beside;
  const isNamed = (uri: Uri): boolean => nameOf(String(uri)) === name && uri.scheme !== 'git';
  const open = workspace.textDocuments.map(({ uri }) => uri).filter(isNamed);
  const found = open.length > 0 ? open : (await findFiles(`**/${name.replace(/[*?[\]{}]/g, '?')}`)).filter(isNamed);
  return found.length === 1 ? found[0] : undefined;
}

/**
 * Finds the treebank that a grammar's header names. If it had several files, the first stands for its named corpus, or
 * else for its folder.
 */
async function treebankOf({ name, hasOtherFiles }: GrammarSource, grammar: Uri): Promise<string | undefined> {
  const file = await fileNamed(name, grammar);
  return (file && hasOtherFiles && corpusOf(file) === undefined ? Uri.joinPath(file, '..') : file)?.toString();
}

export async function findRuleUses({ server, models }: Services, { uri, position }: Place): Promise<void> {
  const document = await openDocument(uri);
  const source = grammarSource(document.getText(new Range(0, 0, HEADER_LINES, 0)).split(/\r?\n/));
  const named = source && (await treebankOf(source, document.uri));
  const question = {
    title: 'Find the trees that use this rule in',
    placeHolder: `The treebank that ${nameOf(uri)} was read off${source ? `: ${source.name}` : ''}`,
  };
  const treebank = named ?? answers.get(uri) ?? (await pickSentences(server, models.examplesFolder, question, 'parse'));
  answers.delete(uri);

  const onlyThisFile = named !== undefined && !source?.hasOtherFiles;
  const { locations, summary } = await runJob(
    { title: `Searching ${nameOf(treebank)}`, reads: [uri, treebank] },
    async (job) => {
      const files = { model: await modelFile(uri), treebank: await modelFile(treebank) };
      return server.request('treellis/ruleUses', { ...files, position, onlyThisFile }, job);
    },
  );
  inform(summary);
  if (locations.length === 0) return;
  answers.set(uri, treebank);
  const places = locations.map((place) => new Location(Uri.parse(place.uri), toRange(place.range)));
  await commands.executeCommand(
    'editor.action.showReferences',
    document.uri,
    new Position(position.line, position.character),
    places,
  );
}
