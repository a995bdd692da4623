import assert from 'node:assert/strict';
import { applyEdits } from '../../server/src/core/formats/lines';
import { at, startServer } from '../support/lsp-client';

const SUMS = "S -> 'a' [0.5] | 'b' [0.3]\n";
const UNIVERSAL = 'the/DET owl/NOUN\n'.repeat(3) + 'the owl';

describe('a command in another editor', () => {
  let server;
  let applied;
  const execute = (name, ...args) =>
    server.request('workspace/executeCommand', { command: `treellis.${name}`, arguments: args });
  beforeEach(async () => {
    server = await startServer();
    applied = [];
    server.answers['workspace/applyEdit'] = ({ edit }) => void applied.push(Object.values(edit.changes)[0]);
  });
  afterEach(() => server.stop());

  it('that comes twice sends its edits once', async () => {
    await server.open('untitled:g.pcfg', SUMS);
    const { promise, resolve } = deferred();
    server.answers['workspace/applyEdit'] = ({ edit }) => (applied.push(edit.changes['untitled:g.pcfg']), promise);
    const both = [execute('normalise', 'untitled:g.pcfg'), execute('normalise', 'untitled:g.pcfg')];
    await Promise.race(both);
    resolve({ applied: true });
    await Promise.all(both);
    assert.deepEqual(
      applied.map((edits) => applyEdits(SUMS, edits)),
      ["S -> 'a' [0.625] | 'b' [0.375]\n"],
    );
  });

  it('says so if the editor refuses its edits', async () => {
    await server.open('untitled:g.pcfg', SUMS);
    server.answers['workspace/applyEdit'] = () => ({ applied: false });
    await assert.rejects(execute('normalise', 'untitled:g.pcfg'), /nothing was applied/);
  });

  it('asks before it writes tags of another set', async () => {
    await server.open('untitled:penn.pos', 'the/DT owl/NN\n');
    await server.open('untitled:c.pos', UNIVERSAL);
    await execute('trainTagger', 'untitled:penn.pos');
    server.answers['window/showMessageRequest'] = () => ({});
    await execute('tagSentence', 'untitled:c.pos', at(3, 0));
    assert.deepEqual(applied, []);
    server.answers['window/showMessageRequest'] = ({ actions }) => actions[0];
    await execute('tagSentence', 'untitled:c.pos', at(3, 0));
    assert.match(applyEdits(UNIVERSAL, applied[0]), /\nthe\/DET owl\/NOUN$/);
  });
});

function deferred() {
  let resolve;
  const promise = new Promise((given) => (resolve = given));
  return { promise, resolve };
}
