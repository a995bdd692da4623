import assert from 'node:assert/strict';
import { openModel } from '../../../server/src/core/models/open-model';
import { readContent } from '../../../server/src/core/sources/source';
import { countGroup } from '../../../server/src/core/tasks/group-counts';
import { disk } from '../../../server/src/hosts/node/disk';

const monitor = { report() {}, warn() {} };
const row = (id, form, tag) => `${id}\t${form}\t_\t${tag}\t_\t_\t_\t_\t_\t_\n`;
const TEXTS = {
  'a.pos': 'the/DET owl/NOUN hunts/VERB\nthe/DET hunts/NOUN\nraw text here\n',
  'README.md': 'Not a corpus.\n',
  'b.mrg': '(S (NP (PRON it)) (VP (VERB hunts) (NP (DET the) (NOUN mouse))))\n',
  'c.conllu': `${row('1-2', 'au', '_')}${row(1, 'à', 'ADP')}${row(2, 'le', 'DET')}${row(3, 'nid', 'NOUN')}\n`,
};

const stamped = (texts) =>
  Object.entries(texts).map(([name, text]) => ({ stamp: text, file: { name, uri: name, text, options: {} } }));

async function expectAsTrained(texts) {
  const files = stamped(texts);
  const sources = readContent({ name: 'all', isGroup: true, files: files.map(({ file }) => file) });
  assert.deepEqual(await countGroup(disk, 'all', files, monitor), openModel(sources, 'tag', {}, monitor).saved().data);
}

describe('Counting a corpus of several files', () => {
  it('gives what training gives, as files change, come and go', async () => {
    await expectAsTrained(TEXTS);
    await expectAsTrained({ ...TEXTS, 'a.pos': 'au/NOUN au/NOUN glows/X\n' });
    await expectAsTrained({ 'new.pos': 'oh/INTJ\n', ...TEXTS });
    await expectAsTrained({ 'c.conllu': TEXTS['c.conllu'] });
  });

  it('reads only the files whose stamp has changed', async () => {
    const files = stamped(TEXTS);
    const before = await countGroup(disk, 'all', files, monitor);
    const gone = files.map(({ stamp, file }) => ({
      stamp,
      file: { ...file, text: undefined, storedAt: 'file:///no/such/file' },
    }));
    assert.deepEqual(await countGroup(disk, 'all', gone, monitor), before);
    await assert.rejects(countGroup(disk, 'all', gone.with(0, { ...gone[0], stamp: 'new' }), monitor), /a\.pos/);
  });

  it('names a file that cannot tag, and a corpus without tags', async () => {
    await assert.rejects(
      countGroup(disk, 'all', stamped({ ...TEXTS, 'g.pcfg': "S -> 'a' [1]\n" }), monitor),
      /g\.pcfg/,
    );
    await assert.rejects(
      countGroup(disk, 'all', stamped({ 'x.txt': 'Just prose.\n' }), monitor),
      /all: it has no tagged/,
    );
  });
});
