import assert from 'node:assert/strict';
import { countGroup } from '../../../server/src/core/tasks/group-counts';
import { openModel } from '../../../server/src/core/models/open-model';
import { readContent } from '../../../server/src/core/sources/source';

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

function expectAsTrained(texts) {
  const files = stamped(texts);
  const sources = readContent({ name: 'all', isGroup: true, files: files.map(({ file }) => file) });
  assert.deepEqual(countGroup('all', files, monitor), openModel(sources, 'tag', {}, monitor).saved().data);
}

describe('Counting a corpus of several files', () => {
  it('gives what training gives, as files change, come and go', () => {
    expectAsTrained(TEXTS);
    expectAsTrained({ ...TEXTS, 'a.pos': 'au/NOUN au/NOUN glows/X\n' });
    expectAsTrained({ 'new.pos': 'oh/INTJ\n', ...TEXTS });
    expectAsTrained({ 'c.conllu': TEXTS['c.conllu'] });
  });

  it('reads only the files whose stamp has changed', () => {
    const files = stamped(TEXTS);
    const before = countGroup('all', files, monitor);
    const gone = files.map(({ stamp, file }) => ({ stamp, file: { ...file, text: undefined, path: 'no such file' } }));
    assert.deepEqual(countGroup('all', gone, monitor), before);
    assert.throws(() => countGroup('all', gone.with(0, { ...gone[0], stamp: 'new' }), monitor), /a\.pos/);
  });

  it('names a file that cannot tag, and a corpus without tags', () => {
    assert.throws(() => countGroup('all', stamped({ ...TEXTS, 'g.pcfg': "S -> 'a' [1]\n" }), monitor), /g\.pcfg/);
    assert.throws(() => countGroup('all', stamped({ 'x.txt': 'Just prose.\n' }), monitor), /all: it has no tagged/);
  });
});
