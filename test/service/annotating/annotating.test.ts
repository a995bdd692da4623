import assert from 'node:assert/strict';
import fc from 'fast-check';
import { rangeAt, wholeLines } from '../../../server/src/core/formats/lines';
import { DEFAULT_SETTINGS } from '../../../server/src/protocol/settings';
import { wordIndexOf } from '../../../server/src/service/corpus/word-index';
import { problemsIn } from '../../../server/src/service/diagnostics/diagnostics';
import { doubtActions } from '../../../server/src/service/tagging/doubt-actions';
import { doubtsOn } from '../../../server/src/service/tagging/doubts';
import { hints } from '../../../server/src/service/tagging/hints';
import { assertNear } from '../../support/assertions';
import { edit } from '../../support/editor';
import { conlluRow, decode, modelOf, RUN } from '../../support/texts';

/** Frequent enough for the tagger to trust the dictionary. `fish swim` has two readings. */
const CORPUS = [
  'the/DT crane/NN wades/VBZ ./.\n'.repeat(25),
  'fish/NNS swim/VBP ./.\n'.repeat(15),
  'fish/VB swim/NN ./.\n'.repeat(10),
].join('');
const LINE = 50;
const [NOUN, VERB] = modelOf('c.pos', CORPUS).explain({ words: ['fish', 'swim', '.'] }, RUN).columns[0].cells;
const percent = ({ posterior }) => `${Math.round(100 * posterior)}%`;

const lastLines = (editor) => editor.document.lines.slice(LINE).join('\n');

async function tag(editor, params = {}) {
  const { edit: change } = await editor.request('annotate', {
    verb: 'tag',
    range: wholeLines(LINE, 99),
    text: '',
    ...params,
  });
  editor.apply([change]);
  return lastLines(editor);
}

async function doubts(editor) {
  await (await editor.services.taggers.require(editor.document)).findDoubts(0.9, 'all');
  return doubtsOn(editor.document).map(({ word, tag: own }) => `${word}/${own}`);
}

async function accept(editor, position, label) {
  const item = (await editor.ask('suggestions', { position })).find((own) => own.label === label);
  editor.apply([item.edit, ...item.otherEdits]);
  editor.document.guesses.record(...item.command.args.slice(1));
  return lastLines(editor);
}

const hinted = async (editor) =>
  (await hints(editor.document, 0, 999, editor.services)).map(
    ({ position, label }) => `${position.character} ${label}`,
  );

describe('completion of a tag', () => {
  const labels = async (name, marked, options?) =>
    (await edit(name, marked, options).ask('suggestions')).map(({ label }) => label);

  it('ranks by the posterior in context, with meanings', async () => {
    const [first, second] = await edit('c.pos', `${CORPUS}fish/$0 swim .`).ask('suggestions');
    assert.deepEqual(
      [first.label, first.figure, first.meaning, second.label],
      ['NNS', percent(NOUN), 'common noun, plural: owls', 'VB'],
    );
    assert.equal((await labels('c.pos', `${CORPUS}fish/$0 swim/NN ./.`))[0], 'VB');
  });

  it('splits the raw text around the word', async () => {
    assert.equal((await labels('c.pos', `${CORPUS}The crane wades. fish swim/$0`))[0], 'VBP');
  });

  it('replaces a written tag, and never the text that follows a new slash', async () => {
    async function completed(line) {
      const editor = edit('c.pos', CORPUS + line);
      editor.apply([(await editor.ask('suggestions')).find(({ label }) => label === 'NN').edit]);
      return lastLines(editor);
    }
    assert.equal(await completed('the crane/$0.'), 'the crane/NN .');
    assert.equal(await completed('the/DT crane/N$0, then'), 'the/DT crane/NN , then');
    assert.equal(await completed("the/DT do/$0n't"), "the/DT do/NN n't");
    assert.equal(await completed('the/DT crane/$0VBX ./.'), 'the/DT crane/NN ./.');
    assert.equal(await completed('the/DT ./$0.'), 'the/DT ./NN');
  });

  it('takes neither the written tag nor a half-typed one for evidence', async () => {
    const small = 'a/D b/N\nc/D e/N\nf/D g/N\n';
    assert.deepEqual(await labels('c.pos', `${small}a/D new/D$0`), ['N', 'D']);
    assert.deepEqual(await labels('c.pos', `${small}a/D new/Q$0`), ['N', 'D']);
  });

  it('does not offer what is half typed over a guess', async () => {
    const editor = edit('c.pos', `${CORPUS}fish swim .`);
    await tag(editor);
    editor.apply([{ range: { start: { line: LINE, character: 5 }, end: { line: LINE, character: 8 } }, newText: 'v' }]);
    const offered = await editor.ask('suggestions', { position: { line: LINE, character: 6 } });
    assert.deepEqual(offered.map(({ label }) => label).sort(), ['.', 'DT', 'NN', 'NNS', 'VB', 'VBP', 'VBZ']);
  });

  it('works in columns, in CoNLL-U and with other separators, and only in a tag’s place', async () => {
    assert.equal((await labels('c.pos', 'a\tD\nb\tN\n\na\tD\nb\t$0\n'))[0], 'N');
    assert.equal((await labels('c.pos', 'a_D b_N\na_D b_$0\n'))[0], 'N');
    const sentence = (own) => `${conlluRow(1, 'a', 'DET')}${conlluRow(2, 'b', own)}\n`;
    assert.equal((await labels('c.conllu', sentence('NOUN') + sentence('$0')))[0], 'NOUN');
    assert.equal((await labels('c.conllu', `${sentence('NOUN')}1\tb\t_\t$0`))[0], 'NOUN');
    assert.deepEqual(await labels('c.conllu', sentence('NOUN').replace('\tb\t_', '\tb\t$0_')), []);
    assert.deepEqual(await labels('c.pos', 'a/D b$0/N'), []);
  });

  it('offers the tags of the user’s own file, with its meanings', async () => {
    const options = {
      files: { 'tags.tsv': '# mine\nD\tarticle\nNC\tnom commun\n' },
      settings: { tagSetFile: 'tags.tsv' },
    };
    const items = await edit('c.pos', 'le/D\nle/$0', options).ask('suggestions');
    assert.deepEqual(
      items.map(({ label, meaning }) => [label, meaning]),
      [
        ['D', 'article'],
        ['NC', 'nom commun'],
      ],
    );
  });
});

describe('hints', () => {
  it('show a guess after each untagged word, around the given tags', async () => {
    assert.deepEqual(await hinted(edit('c.pos', `${CORPUS}The crane wades.`)), ['3 /DT', '9 /NN', '15 /VBZ', '16 /.']);
    assert.deepEqual(await hinted(edit('c.pos', `${CORPUS}fish/VB swim.`)), ['12 /NN', '13 /.']);
    assert.deepEqual(await hinted(edit('c.pos', `${CORPUS}fish/VB swim/ ./.`)), ['13 NN']);
  });
});

describe('the annotation loop', () => {
  it('keeps a typed tag, and splits the text around it', async () => {
    assert.equal(
      await tag(edit('c.pos', `${CORPUS}The crane wades. Fish/VB swim.`)),
      'The/DT crane/NN wades/VBZ ./.\nFish/VB swim/NN ./.',
    );
  });

  it('tells typed tags from punctuation, a waiting slash and words with a slash', async () => {
    const words = async (line) => (await tag(edit('c.pos', CORPUS + line))).replace(/\/(?!VB\b|NEW)[^ /]+(?= |$)/g, '');
    assert.equal(await words('the "fish/VB," swim/NEW.'), 'the " fish/VB , " swim/NEW .');
    assert.equal(await words('the/DT crane/ wades'), 'the crane wades');
    assert.equal((await words('the TCP/IP wades a lot')).replaceAll(' ', ''), 'theTCP/IPwadesalot');
    assert.equal(await words('the/DT crane/NN wades.'), 'the crane wades .');
  });

  it('takes a typed tag for the user’s, even one that it once guessed, and a renamed guess for a guess', async () => {
    const editor = edit('c.pos', `${CORPUS}fish swim.`);
    await tag(editor);
    const { files } = await editor.ask('rename', { position: editor.find('VBP').start, args: ['V', false] });
    editor.apply(files[0].edits);
    assert.deepEqual(await doubts(editor), ['fish/NNS', 'swim/V']);
    await accept(editor, editor.find('NNS').start, 'VB');
    editor.replace('NN', 'V');
    assert.equal(await tag(editor).then(() => editor.document.lines[LINE]), 'fish/VB swim/V ./.');
  });

  it('marks doubtful guesses, and only guesses', async () => {
    const editor = edit('c.pos', `${CORPUS}the crane wades.\nfish swim.`);
    await tag(editor);
    assert.deepEqual(await doubts(editor), ['fish/NNS', 'swim/VBP']);
    const [{ message, range }] = problemsIn(editor.document, DEFAULT_SETTINGS);
    assert.deepEqual(
      [message, editor.textIn(range)],
      [`For “fish”, the tagger gives NNS ${percent(NOUN)}, and VB ${percent(VERB)}.`, 'NNS'],
    );
    assert.deepEqual(await hinted(editor), [`8 ${percent(NOUN)}`, `17 ${percent(NOUN)}`]);
  });

  it('goes from doubt to doubt, and round', async () => {
    const editor = edit('c.pos', `${CORPUS}fish swim.`);
    await tag(editor);
    const from = async (position, backwards?) =>
      editor.textIn((await editor.request('nextDoubt', { position, backwards })).range);
    assert.equal(await from({ line: 0, character: 0 }), 'NNS');
    assert.equal(await from(editor.find('NNS').start), 'VBP');
    assert.equal(await from(editor.find('VBP').end), 'NNS');
    assert.equal(await from(editor.find('VBP').end, true), 'NNS');
  });

  it('decides the rest again when one tag is chosen, and brings the doubts back on undo', async () => {
    const editor = edit('c.pos', `${CORPUS}fish swim.`);
    await tag(editor);
    assert.equal(await accept(editor, editor.find('NNS').start, 'VB'), 'fish/VB swim/NN ./.');
    assert.deepEqual(await doubts(editor), []);
    editor.replace('VB swim/NN', 'NNS swim/VBP');
    assert.equal((await doubts(editor)).length, 2);
  });

  it('does the same after a correction by hand, with Tag Again or a quick fix', async () => {
    const editor = edit('c.pos', `${CORPUS}fish swim.`);
    await tag(editor);
    editor.replace('NNS', 'VB');
    assert.deepEqual(await doubts(editor), ['swim/VBP']);
    const [best] = await doubtActions(editor.document, editor.find('VBP'), editor.services);
    assert.match(best.title, /^Change to NN /);
    assert.equal(await tag(editor), 'fish/VB swim/NN ./.');
  });

  it('settles a word that is confirmed, and a sentence that is accepted', async () => {
    const editor = edit('c.pos', `${CORPUS}fish swim.\nfish swim fish swim.`);
    await tag(editor);
    await doubts(editor);
    await accept(editor, { line: LINE, character: 5 }, 'NNS');
    assert.deepEqual(await editor.request('acceptTags', { range: rangeAt({ line: LINE + 1, character: 0 }) }), {
      count: 5,
    });
    assert.deepEqual(await doubts(editor), []);
  });

  it('takes no guess for evidence, in its own sentence or another, even after an edit to its words', async () => {
    const editor = edit('c.pos', `${CORPUS}${'the zorp wades. '.repeat(5)}`);
    const place = { uri: editor.uri, position: { line: LINE, character: 0 } };
    const column = async () =>
      (await editor.request('explain', { verb: 'tag', sentence: { text: '' }, place })).columns[1];
    const before = await column();
    await tag(editor);
    editor.replace('wades/VBZ ./.', 'wades/VBZ');
    await doubts(editor);
    const after = await column();
    assert.deepEqual([before.unknown, after.unknown, after.givenTag], [true, true, 'NN']);
    assertNear(after.cells[0].posterior, before.cells[0].posterior);
  });

  it('learns a correction at once, also on top of a tagger from another file', async () => {
    for (const [own, files] of [
      [CORPUS, {}],
      ['\n'.repeat(LINE), { 'other.pos': CORPUS }],
    ]) {
      const editor = edit('c.pos', `${own}the zorp wades.\nzorp`, { files });
      const model = { uri: 'other.pos' in files ? editor.uriOf('other.pos') : editor.uri };
      await tag(editor, { model, range: wholeLines(LINE, LINE) });
      assert.notDeepEqual(await hinted(editor), ['4 /FW']);
      editor.replace('zorp/NN', 'zorp/FW');
      assert.equal((await hinted(editor)).at(-1), '4 /FW');
    }
  });

  it('does not teach a chosen tagger a corpus in another tag set', async () => {
    const editor = edit('c.pos', `${'crane/NOM\n'.repeat(LINE)}crane`, { files: { 'other.pos': CORPUS } });
    assert.equal(await tag(editor, { model: { uri: editor.uriOf('other.pos') } }), 'crane/NN');
  });

  it('tags all that lacks tags, and leaves guesses alone', async () => {
    const editor = edit('c.pos', `${CORPUS}fish swim.`);
    await tag(editor);
    editor.replace('NNS swim/VBP ./.', 'VB swim/VBP ./.\n# note\nthe crane/NN wades/VBZ');
    assert.equal(await tag(editor, { onlyLacking: true }), 'fish/VB swim/VBP ./.\n# note\nthe/DT crane/NN wades/VBZ');
    await assert.rejects(tag(editor, { onlyLacking: true }), /Every sentence has its tags/);
  });

  it('finds the sentence that the model is least sure of', async () => {
    const editor = edit('c.pos', `${CORPUS}the crane wades.\nThe crane wades. Fish swim. The crane wades.`);
    const { range, probability } = await editor.request('leastSure', { verb: 'tag' });
    assert.equal(editor.textIn(range), 'Fish swim.');
    assertNear(probability, NOUN.posterior, 0.02);
    assert.equal(await edit('c.pos', CORPUS).request('leastSure', { verb: 'tag' }), null);
  });

  it('pins a tag in the trellis, and writes the result back', async () => {
    const editor = edit('c.pos', `${CORPUS}fish/NNS swim/VBP ./.`);
    const words = ['fish', 'swim', '.'];
    const pins = [{ words, tags: ['VB', null, null] }];
    const { bestTags, columns } = await editor.request('explain', { verb: 'tag', sentence: { text: '', words }, pins });
    assert.deepEqual([bestTags, columns[0].pinnedTag], [['VB', 'NN', '.'], 'VB']);
    assert.deepEqual(
      columns[0].cells.map((cell) => [cell.tag, Math.round(cell.posterior)]),
      [
        ['VB', 1],
        ['NNS', 0],
      ],
    );
    assert.equal(await tag(editor, { pins }), 'fish/VB swim/VBP ./.');
  });

  it('has, after any edits, the counts and probabilities of training afresh', async () => {
    const line = fc.constantFrom('fish/NN wades/VBZ', 'the/DT fish/NNS', 'crane/X', 'raw text', 'the/DT crane', '');
    const change = fc.record({ at: fc.nat(LINE - 3), removed: fc.nat(2), added: fc.array(line, { maxLength: 3 }) });
    const editor = edit('c.pos', CORPUS.repeat(6));
    await fc.assert(
      fc.asyncProperty(fc.array(change, { maxLength: 3 }), async (changes) => {
        for (const { at, removed, added } of changes) {
          const range = { start: { line: at, character: 0 }, end: { line: at + removed, character: 0 } };
          editor.apply([{ range, newText: added.map((text) => `${text}\n`).join('') }]);
        }
        const live = (await editor.services.taggers.require(editor.document)).model();
        const fresh = modelOf('c.pos', editor.text());
        assert.equal(live.summary, fresh.summary);
        assertNear(decode(live, 'the fish wades .').totalLog10, decode(fresh, 'the fish wades .').totalLog10);
        assert.deepEqual(
          (await wordIndexOf(editor.document)).vocabulary(),
          (await wordIndexOf(edit('c.pos', editor.text()).document)).vocabulary(),
        );
      }),
      { seed: 9, numRuns: 40 },
    );
  });
});
