import {
  commands,
  type Position,
  type TextDocument,
  type TextEditor,
  Uri,
  ViewColumn,
  window,
  workspace,
} from 'vscode';
import { LANGUAGE_OF_FORMAT } from '../../../server/src/protocol/languages';
import { annotateSentence } from '../annotating/commands';
import type { Services } from '../commands/context';
import { normalise } from '../grammars/commands';
import { currentEditor, select, showDocument } from '../text/editors';
import { plainPosition } from '../text/ranges';
import { editSelectedNodes } from '../trees/commands';

const WALKTHROUGH = 'treellis.treellis#start';
const AMBIGUOUS_SENTENCE = 'the astronomer saw the comet with the telescope';

interface Step {
  example: string;
  language: string;
  /** Finds the place for the cursor, before and after the step. */
  at?: RegExp;
  act(services: Services, uri: string, position: Position): Promise<void>;
}

/** The steps, by their ids in the manifest. */
const STEPS: Record<string, Step | undefined> = {
  grammar: {
    example: 'mistakes.pcfg',
    language: LANGUAGE_OF_FORMAT.pcfg,
    at: /^NP ->/m,
    act: (services, uri) => normalise(services, { uri }),
  },
  chart: {
    example: 'ambiguous.pcfg',
    language: LANGUAGE_OF_FORMAT.pcfg,
    // The user's chosen parser stays.
    act: ({ panel }, uri) =>
      panel.show({ kind: 'typed', verb: 'parse', uri, model: uri, sentence: { text: AMBIGUOUS_SENTENCE } }),
  },
  tags: {
    example: 'english.pos',
    language: LANGUAGE_OF_FORMAT['word-tag'],
    at: /^They\S* watch\S* the\S* duck\b/m,
    async act(services, uri, cursor) {
      const place = { uri, position: plainPosition(cursor) };
      // The step is about the example's own tags, whichever tagger the user has chosen.
      await annotateSentence(services, 'tag', place, uri);
      await services.panel.show({ kind: 'sentence', verb: 'tag', ...place, model: uri });
    },
  },
  tree: {
    example: 'mistakes.mrg',
    language: LANGUAGE_OF_FORMAT.trees,
    at: /PP\s+\(IN with/,
    async act(services, uri, cursor) {
      await services.panel.show({ kind: 'tree', verb: 'parse', uri, position: plainPosition(cursor) });
      // A second press must not lift the phrase out of the verb phrase too.
      const isMisplaced = /soup\)\s+\(PP/.test(currentEditor()?.document.getText() ?? '');
      if (isMisplaced) await editSelectedNodes(services, { kind: 'raise' });
    },
  },
  errors: {
    example: 'mistakes.pos',
    language: LANGUAGE_OF_FORMAT['word-tag'],
    act: ({ panel }, uri) => panel.audit(uri),
  },
};

/** The open copies of the examples. They are untitled, so they need no folder and the bundled files stay unchanged. */
const copies = new Map<Step, TextDocument>();

async function showCopy({ models }: Services, step: Step): Promise<TextEditor> {
  const open = copies.get(step);
  if (open && !open.isClosed) return showDocument(open);
  const bytes = await workspace.fs.readFile(Uri.joinPath(models.examplesFolder, step.example));
  const copy = await workspace.openTextDocument({ language: step.language, content: new TextDecoder().decode(bytes) });
  copies.set(step, copy);
  // The walkthrough stays in sight.
  return window.showTextDocument(copy, currentEditor()?.viewColumn ?? ViewColumn.Beside);
}

export async function tryStep(services: Services, id: string, onlyOpens: boolean): Promise<void> {
  const step = STEPS[id];
  if (!step) throw new Error(`The walkthrough has no step “${id}”.`);
  const editor = await showCopy(services, step);
  const { document } = editor;
  const cursor = document.positionAt(step.at?.exec(document.getText())?.index ?? 0);
  select(editor, { start: cursor, end: cursor });
  if (onlyOpens) return;
  await step.act(services, document.uri.toString(), cursor);
  await commands.executeCommand('setContext', `treellis.tried.${id}`, true);
}

export async function getStarted(): Promise<void> {
  await commands.executeCommand('workbench.action.openWalkthrough', WALKTHROUGH);
}
