import assert from 'node:assert/strict';
import { literalGlob, matchesGlob, pathOfLiteralGlob } from '../../../server/src/protocol/globs';
import { hints } from '../../../server/src/service/tagging/hints';
import { edit } from '../../support/editor';

const PENN = 'the/DT owl/NN hoots/VBZ\n'.repeat(3);
const UNIVERSAL = 'the/DET owl/NOUN hoots/VERB\n'.repeat(3);

const conllu = (upos: string[], xpos: string[]): string =>
  `${['the', 'owl'].map((word, at) => `${at + 1}\t${word}\t_\t${upos[at]}\t${xpos[at]}\t_\t_\t_\t_\t_\n`).join('')}\n`.repeat(
    3,
  );

function check(name: string, text: string, model = PENN, verb = 'tag') {
  const editor = edit(name, text, { files: { model } });
  return editor.request('checkTagSet', { verb, model: { uri: editor.uriOf('model') } });
}

describe('the check of a tag set before writing', () => {
  it('passes a model of the same set, and a file without tags', async () => {
    assert.equal(await check('c.pos', 'a/DT cat/NN\n'), null);
    assert.equal(await check('c.pos', 'a cat\n'), null);
    assert.equal(await check('c.conllu', conllu(['_', '_'], ['_', '_']), UNIVERSAL), null);
  });

  it('names both files and tags of each', async () => {
    const { message, column, hasTags } = await check('c.pos', UNIVERSAL);
    assert.match(message, /^model and c\.pos: .*tag set.*DET.*DT/);
    assert.deepEqual([column, hasTags], [undefined, true]);
  });

  it('names the column that has the model’s tags, or is empty and meant for them', async () => {
    const columnFor = async (upos, xpos) => (await check('c.conllu', conllu(upos, xpos))).column;
    assert.equal(await columnFor(['DET', 'NOUN'], ['DT', 'NN']), 'xpos');
    assert.equal(await columnFor(['DET', 'NOUN'], ['_', '_']), 'xpos');
    assert.equal(await columnFor(['_', '_'], ['_', '_']), 'xpos');
    assert.equal(await columnFor(['DET', 'NOUN'], ['ART', 'SUBST']), undefined);
  });

  it('sees a parser of other labels', async () => {
    const warning = await check('t.mrg', '(S (DT the) (NN owl))\n', '(IP (D the) (N owl))\n', 'parse');
    assert.match(warning.message, /tag set/);
  });

  it('leaves hints to the file’s own tags and says so once, until the user tags with the model', async () => {
    const editor = edit('c.pos', `${UNIVERSAL}the owl\n$0the owl`, { files: { 'penn.pos': PENN } });
    const [{ taggers }, model] = [editor.services, { uri: editor.uriOf('penn.pos') }];
    const labels = async () => (await hints(editor.document, 3, 3, editor.services)).map(({ label }) => label);
    taggers.choose(model);
    assert.deepEqual(await labels(), ['/DET', '/NOUN']);
    assert.match(taggers.takeNotice(editor.document), /penn\.pos has another tag set than c\.pos/);
    assert.equal(taggers.takeNotice(editor.document), undefined);
    await editor.request('annotate', { verb: 'tag', model, range: editor.range, text: '' });
    assert.deepEqual(await labels(), ['/DT', '/NN']);
  });

  it('can name any one file in a setting', () => {
    for (const path of ['a.conllu', 'gold [1].conllu', 'x (old)/{a,b}*.conllu', '!a|b?.conllu']) {
      assert.ok(matchesGlob(path, literalGlob(path)), path);
      assert.ok(!matchesGlob(`sub/${path}`, literalGlob(path)), path);
      assert.equal(pathOfLiteralGlob(literalGlob(path)), path);
    }
    for (const glob of ['a.conllu', './*.conllu', './{a,b}.conllu', 'gold/a.conllu'])
      assert.equal(pathOfLiteralGlob(glob), undefined, glob);
  });
});
