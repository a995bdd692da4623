import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { applyEdits, positionAfter, textInRange } from '../../server/src/core/formats/lines';
import { JobRunner } from '../../server/src/core/tasks/job-runner';
import { disk, uriOfPath } from '../../server/src/hosts/node/disk';
import { nodeHost } from '../../server/src/hosts/node/host';
import { DEFAULT_SETTINGS } from '../../server/src/protocol/settings';
import { CORPUS_LANGUAGE } from '../../server/src/service/corpus/language';
import { Workspace } from '../../server/src/service/documents/workspace';
import { GRAMMAR_LANGUAGE } from '../../server/src/service/grammar/language';
import { requestHandlers } from '../../server/src/service/requests';
import { Taggers } from '../../server/src/service/tagging/taggers';
import { folder, ROOT } from './scratch';

const runner = new JobRunner(nodeHost(join(ROOT, 'dist/worker.js')));
after(() => runner.close());

const positionAt = (text, offset) => positionAfter({ line: 0, character: 0 }, text.slice(0, offset));

/**
 * One open document and the server's features, without a connection. `$0` marks the cursor, and `$1` the end of a
 * selection. `files` lie beside the document on disk.
 */
export function edit(name, marked, { files = {}, settings = {}, fileSystem = disk } = {}) {
  const plain = marked.replace('$0', '').replace('$1', '');
  const root = folder({ [name]: plain, ...files });
  const uriOf = (file) => pathToFileURL(join(root, file)).href;
  const workspace = new Workspace(fileSystem);
  const own = { ...DEFAULT_SETTINGS, ...settings };
  workspace.configure(own, [{ root: uriOfPath(root), settings: own }]);
  const services = { workspace, runner, taggers: new Taggers(workspace, runner) };
  const requests = requestHandlers(services);
  const opened = workspace.open(uriOf(name), 1, plain);
  const document = workspace.documents.get(uriOf(name));
  const start = positionAt(plain, Math.max(0, marked.indexOf('$0')));
  const end = marked.includes('$1') ? positionAt(plain, marked.indexOf('$1') - 2) : start;
  const { uri } = document;

  const editor = {
    document,
    opened,
    services,
    uri,
    uriOf,
    range: { start, end },
    text: () => document.lines.join('\n'),
    textIn: (range) => textInRange(document.lines, range),
    /** The range of the last occurrence of some text. */
    find(text) {
      const offset = editor.text().lastIndexOf(text);
      if (offset < 0) throw new Error(`${text} is not in ${editor.text()}`);
      return { start: positionAt(editor.text(), offset), end: positionAt(editor.text(), offset + text.length) };
    },
    ask(feature, { position = start, args = [] } = {}) {
      const language = document.grammar ? GRAMMAR_LANGUAGE : CORPUS_LANGUAGE;
      return language[feature]({ document, position, services }, ...args);
    },
    request(method, params = {}) {
      const send = () => requests[`treellis/${method}`]({ uri, model: { uri }, ...params }, {});
      // The server holds requests back until a document's marks are loaded. Only this one makes new marks.
      return method === 'annotate' ? opened.then(send) : send();
    },
    after: (edits) => applyEdits(editor.text(), edits),
    apply(edits) {
      const order = edits.toSorted(
        (a, b) => b.range.start.line - a.range.start.line || b.range.start.character - a.range.start.character,
      );
      return editor.change(order.map(({ range, newText }) => ({ range, text: newText })));
    },
    change(changes) {
      document.change(changes, document.version + 1);
      return editor.text();
    },
    replace: (text, newText) => editor.apply([{ range: editor.find(text), newText }]),
  };
  return editor;
}
