import { rangeAt, wholeLines } from '../core/formats/lines';
import type { JobControl } from '../core/tasks/worker-lane';
import { UserError } from '../core/util/errors';
import type { LensCommands } from '../protocol/lens-commands';
import { counted } from '../protocol/numbers';
import type { Edits, ModelFile, ModelJob } from '../protocol/request-parts';
import type { Requests } from '../protocol/requests';
import type { Position } from '../protocol/text';
import type { Document } from '../service/documents/document';
import { unreviewedCount } from '../service/review/unreviewed-ranges';
import type { RequestHandlers, Services } from '../service/services';
import type { Client } from './client';

/** The server runs this one for every editor, after a completion or a quick fix has written a tag. */
export const CONFIRM_TAG = 'treellis.confirmTag';

const [OWN_TAGS, ANYWAY] = ['Use This File’s Own Tags', 'Use It Anyway'];

type Arguments = LensCommands & {
  [CONFIRM_TAG]: [uri: string, words: string[], tags: (string | null)[], isGuess: boolean[], line?: number];
};
export type Commands = {
  [Id in keyof Arguments]?: (control: JobControl, ...args: Arguments[Id]) => Promise<void> | void;
};

/** The commands that need no panel, for editors other than VS Code. */
export function serverCommands({ workspace, taggers }: Services, requests: RequestHandlers, client: Client): Commands {
  const taggerFor = (uri: string): { uri: string } => taggers.modelOf(workspace.editable(uri));

  /** The model to annotate with. If it has another tag set, the user is asked first, and may decline (`undefined`). */
  async function confirmed(control: JobControl, params: ModelJob & { uri: string }): Promise<ModelFile | undefined> {
    const warning = await requests['treellis/checkTagSet'](params, control);
    if (!warning) return params.model;
    const hint = warning.column
      ? ` The column ${warning.column} suits it: name that in the setting treellis.files.`
      : '';
    const answer = await client.ask(warning.message + hint, warning.hasTags ? [OWN_TAGS, ANYWAY] : [ANYWAY]);
    if (answer === OWN_TAGS) taggers.choose(undefined);
    return answer === OWN_TAGS ? { uri: params.uri } : answer === ANYWAY ? params.model : undefined;
  }

  async function annotate(
    control: JobControl,
    asked: Omit<Requests['treellis/annotate']['params'], 'text'>,
  ): Promise<void> {
    const document = workspace.editable(asked.uri);
    const { version } = document;
    const model = await confirmed(control, asked);
    if (!model) return;
    document.expectVersion(version);
    const params = { ...asked, model };
    const { edit, placement, sentences, note } = await requests['treellis/annotate']({ ...params, text: '' }, control);
    if (workspace.editable(params.uri) !== document)
      throw new UserError('The file was closed meanwhile, so it was left as it is.');
    document.expectVersion(version);
    if (placement === 'replace') await client.apply(document, [edit]);
    const messages = sentences.flatMap(({ output, problem }) => problem ?? (placement === 'replace' ? [] : output!));
    if (note) client.complain(note);
    if (messages.length > 0) client.inform(messages.join('\n'));
  }

  /** The last unreviewed sentence shown in each document. LSP has no cursor, so the next search starts from there. */
  const visited = new WeakMap<Document, Position>();

  async function apply(uri: string, { version, edits, note }: Edits): Promise<void> {
    workspace.editable(uri).expectVersion(version);
    await client.apply({ ...workspace.editable(uri), version }, edits);
    if (note) client.inform(note);
  }

  return {
    [CONFIRM_TAG]: async (_control, uri, words, tags, isGuess, line) => {
      const document = workspace.corpus(uri);
      document.guesses.record(words, tags, isGuess, line);
      workspace.changes.emit('guesses', document);
      await workspace.reviews.store(document);
    },

    'treellis.trainTagger': async (control, uri) => {
      client.inform((await requests['treellis/prepare']({ model: { uri }, verb: 'tag' }, control)).summary);
      taggers.choose({ uri });
    },

    'treellis.evaluate': async (control, uri) => {
      const { verbs } = await requests['treellis/inspect']({ model: { uri } }, control);
      client.inform(
        (await requests['treellis/evaluate']({ model: { uri }, verb: verbs[0] ?? 'tag' }, control)).summary,
      );
    },

    'treellis.audit': async (control, uri) =>
      client.inform((await requests['treellis/audit']({ model: { uri } }, control)).summary),

    'treellis.dismissSuspect': async (control, _uri, suspect) => {
      await requests['treellis/dismissSuspect']({ ...suspect, isDismissed: true }, control);
    },

    'treellis.tagSentence': (control, uri, position) =>
      annotate(control, { model: taggerFor(uri), verb: 'tag', uri, range: rangeAt(position) }),

    'treellis.tagUntagged': (control, uri) => {
      const range = wholeLines(0, workspace.corpus(uri).lines.length);
      return annotate(control, { model: taggerFor(uri), verb: 'tag', uri, range, onlyLacking: true });
    },

    'treellis.parseInPlace': (control, uri, position) =>
      annotate(control, { model: { uri }, verb: 'parse', uri, range: rangeAt(position) }),

    'treellis.acceptTags': async (control, uri, position) => {
      await requests['treellis/acceptTags']({ uri, range: rangeAt(position) }, control);
    },

    'treellis.acceptAll': async (control, uri) => {
      const { accepted } = await requests['treellis/accept']({ uri }, control);
      client.inform(`Accepted ${counted(accepted, 'sentence')}.`);
    },

    'treellis.nextUnreviewed': async (control, uri) => {
      const document = workspace.corpus(uri);
      const position = visited.get(document) ?? { line: -1, character: 0 };
      const next = await requests['treellis/nextUnreviewed']({ uri, position }, control);
      if (!next) return client.inform('No sentence is unreviewed.');
      visited.set(document, next.range.start);
      const sentences = counted(next.count, 'unreviewed sentence');
      await client.reveal(
        uri,
        next.range,
        next.count === 1 ? 'The only unreviewed sentence' : `The next of ${sentences}`,
      );
    },

    'treellis.nextDoubt': async (control, uri) => {
      const position = workspace.corpus(uri).lastEdit ?? { line: 0, character: 0 };
      const doubt = await requests['treellis/nextDoubt']({ uri, position }, control);
      if (doubt) await client.reveal(uri, doubt.range, 'The next doubtful word');
      else if (unreviewedCount(workspace.corpus(uri)) > 0)
        client.inform(
          `${counted(unreviewedCount(workspace.corpus(uri)), 'unreviewed sentence')}, with no doubtful word.`,
        );
    },

    'treellis.findLeastSure': async (control, uri) => {
      const found = await requests['treellis/leastSure']({ model: taggerFor(uri), verb: 'tag', uri }, control);
      if (found) await client.reveal(uri, found.range, 'The sentence that the tagger is least sure of');
    },

    'treellis.normalise': async (control, uri, symbol, keep) =>
      apply(uri, await requests['treellis/normalise']({ uri, symbol, keep }, control)),

    'treellis.removeUselessRules': async (control, uri) =>
      apply(uri, await requests['treellis/removeUselessRules']({ uri }, control)),

    'treellis.toProbabilities': async (control, uri) =>
      apply(uri, await requests['treellis/toProbabilities']({ uri }, control)),
  };
}
