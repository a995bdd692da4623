import assert from 'node:assert/strict';
import { applyEdits, wholeLines } from '../../../server/src/core/formats/lines';
import { formatTrees } from '../../../server/src/core/formats/trees/format-trees';
import { keepComments } from '../../../server/src/core/formats/trees/place-comments';
import { sentencesOf, sourceOfText } from '../../../server/src/core/sources/source';
import { complete } from '../../../server/src/core/util/steps';
import { edit } from '../../support/editor';
import { codesOf, firstFix } from '../../support/problems';
import { file, treellis } from '../../support/scratch';

const read = (name, text) =>
  [...sentencesOf(sourceOfText(name, text))].map(({ words, tags, isRaw }) =>
    isRaw ? `raw: ${words.join(' ')}` : words.map((word, at) => `${word}:${tags[at]}`).join(' '),
  );
const conllu = (id, word, upos, xpos) => `${id}\t${word}\t_\t${upos}\t${xpos}\t_\t_\t_\t_\t_\n`;

const CORPORA = {
  'slash.pos': 'the/DT owl/NN hoots/VBZ ./.\nan/DT owl/NN sleeps/VBZ ./.\n',
  'underscore.pos': 'the_DT owl_NN hoots_VBZ ._.\nan_DT owl_NN sleeps_VBZ ._.\n',
  'lemmas.pos': 'the/DT/the owl/NN/owl hoots/VBZ/hoot ././.\n'.repeat(12),
  'penn.pos': '======================================\n[ the/DT owl/NN ]\nhoots/VBZ ./.\n\n',
  'tabs.tt': 'the\tDT\nowl\tNN\n\nan\tDT\nowl\tNN\n\n',
  'spaces.tt': 'the DT B-NP\nowl NN I-NP\n\nan DT B-NP\nowl NN I-NP\n\n',
  'c.conllu': `${conllu(1, 'the', 'DET', '_')}${conllu(2, 'owl', 'NOUN', '_')}\n`,
  't.mrg': '(S (NP (DT the) (NN owl)) (VP (VBZ hoots)))\n(S (NP (DT an) (NN owl)) (VP (VBZ sleeps)))\n',
};

const PASTED = [
  'The Sales/HR team met.',
  'Yes/No',
  'Yes/No and/or',
  'Come w/ us, or w/o them.',
  'List the duties/ tasks here.',
  '#MeToo is trending',
  '#owls are the best!',
  '(Laughter) Thank you.',
  '(Applause)',
  '(This is an aside, as they say.)',
  'See http://example.org/a/B or www.example.org/ now',
  'Add 1/2 cup on 12/25/2020 :/',
  'TCP/IP is N/A for AC/DC fans',
  'Set MAX_SIZE in my_file now ^_^',
  'Thank you.',
  'Owls hunt mice',
];

describe('text pasted into a corpus', () => {
  for (const [name, corpus] of Object.entries(CORPORA)) {
    it(`is raw text in ${name}, and tagging or parsing it keeps every character`, async () => {
      for (const line of PASTED) {
        // In columns, one word alone is a sentence that lacks its tag.
        const isRow = name.endsWith('.tt') && !line.includes(' ');
        assert.deepEqual(read(name, `${corpus}${line}\n`), [
          ...read(name, corpus),
          isRow ? `${line}:null` : `raw: ${line}`,
        ]);
        assert.deepEqual(codesOf(name, `${corpus}${line}\n`), [`${corpus.split('\n').length} untagged-sentence`], line);

        const editor = edit(name, `${corpus}${line}\n`);
        const verb = name === 't.mrg' ? 'parse' : 'tag';
        const { edit: change } = await editor.request('annotate', {
          verb,
          range: wholeLines(0, 99),
          onlyLacking: true,
        });
        const added = [...sentencesOf(sourceOfText(name, editor.after([change])))].slice(read(name, corpus).length);
        const words = added.flatMap((sentence) => sentence.words).join('');
        assert.equal(words.replaceAll('-LRB-', '(').replaceAll('-RRB-', ')'), line.replaceAll(' ', ''));
        assert.ok(verb === 'parse' || added.every(({ tags }) => !tags.includes(null)), line);
      }
    });
  }

  it('is raw text though every token has a slash, unless it has a tag or a slip for one', () => {
    const last = (line) => read('c.pos', CORPORA['slash.pos'] + line).at(-1);
    for (const line of [
      'Sales/HR',
      'Left/Right',
      'Sales/HR Yes/No',
      'TCP/IP',
      'Try Plan/B now',
      'http://example.org/owls',
    ])
      assert.equal(last(line), `raw: ${line}`);
    assert.deepEqual(['Wow/UH', 'Owls/NNZ', 'lol/EMO'].map(last), ['Wow:UH', 'Owls:NNZ', 'lol:EMO']);
  });

  it('is still told from comments and from small or broken trees', () => {
    for (const line of [
      '# MeToo is trending.',
      '#TODO: check these.',
      '#sent_id=3',
      '#old version',
      '#This is a note.',
      '#Checked by Ann Lee.',
      '#SentID 2',
      '#12 An owl hoots.',
    ])
      for (const [name, corpus] of Object.entries(CORPORA))
        assert.deepEqual(read(name, `${corpus}${line}\n`), read(name, corpus), `${name} ${line}`);
    assert.deepEqual(read('t.mrg', '(UH wow)\n(np owls)\n(Det the)\n'), ['wow:UH', 'owls:np', 'the:Det']);
    assert.deepEqual(codesOf('t.mrg', '(NP)\n(NP owls) hunt\n'), ['1 empty-node', '2 syntax']);
  });

  it('is a comment where it starts with # and stands above the rows of a sentence', () => {
    for (const name of ['c.conllu', 'tabs.tt']) {
      for (const comment of ['#An owl hoots.\n', '# id = 1\n#GlossEn an owl\n']) {
        const text = CORPORA[name] + comment + CORPORA[name];
        assert.deepEqual(read(name, text), read(name, CORPORA[name].repeat(2)), `${name} ${comment}`);
        assert.deepEqual(codesOf(name, text), []);
      }
    }
    const twoComments = `#An owl hoots.\n# id = 1\n${CORPORA['c.conllu']}`;
    assert.deepEqual(read('c.conllu', twoComments), ['the:DET owl:NOUN']);
  });

  it('is not a row of CoNLL-U with spaces for its tabs, nor a tree with small labels', () => {
    const spaced = `${conllu(1, 'an', 'DET', '_')}2 owl owl NOUN NN Number=Sing 0 root 0:root SpaceAfter=No\n`;
    assert.deepEqual(codesOf('c.conllu', spaced), ['2 column-count']);
    assert.deepEqual(codesOf('t.mrg', '(Satz der alte Mann (vp geht))\n'), []);
  });

  it('keeps words with a slash whole while tags are typed around them', async () => {
    const tagged = async (line) => {
      const editor = edit('c.pos', `${CORPORA['slash.pos']}$0${line}`);
      return (await editor.request('annotate', { verb: 'tag', range: editor.range })).sentences[0].sentence.words;
    };
    assert.deepEqual(await tagged('The/DT Sales/HR owl hoots w/ us'), ['The', 'Sales/HR', 'owl', 'hoots', 'w/', 'us']);
    assert.deepEqual(await tagged('The/DT big/JJ Sales/HR either/or owl'), [
      'The',
      'big',
      'Sales/HR',
      'either/or',
      'owl',
    ]);
    assert.deepEqual(await tagged('the Plan/B hoots/VBZ now'), ['the', 'Plan/B', 'hoots', 'now']);
    assert.deepEqual(await tagged('#MeToo/NN hoots now'), ['#MeToo', 'hoots', 'now']);

    const editor = edit('c.pos', `${CORPORA['slash.pos']}Sales/HR$0 hoots now`);
    editor.apply([{ range: editor.range, newText: '/' }]);
    const [first] = await editor.ask('suggestions', { position: editor.find('HR/').end });
    assert.match(editor.after([first.edit]), /\nSales\/HR\/[A-Z]+ hoots now$/);
  });

  it('waits for a tag after the slash that was typed last', async () => {
    const editor = edit('c.pos', `${CORPORA['slash.pos']}the owl$0 hoots`);
    editor.apply([{ range: editor.range, newText: '/' }]);
    const { edit: change } = await editor.request('annotate', { verb: 'tag', range: editor.range });
    assert.equal(change.newText, 'the/DT owl/NN hoots/VBZ');
  });

  it('is a sentence of its own right under the rows of another', async () => {
    for (const name of ['tabs.tt', 'c.conllu']) {
      const editor = edit(name, `${CORPORA[name].trimEnd()}\nThe owl hoots.\nAn owl.\n`);
      const { edit: change } = await editor.request('annotate', {
        verb: 'tag',
        range: wholeLines(0, 99),
        onlyLacking: true,
      });
      const text = editor.after([change]);
      assert.deepEqual(read(name, text).slice(0, -2), read(name, CORPORA[name]));
      assert.ok(!text.includes('\n\n\n'));
      assert.deepEqual(codesOf(name, text), []);
    }
  });

  it('is raw text right under the comments of CoNLL-U', () => {
    assert.equal(
      read('c.conllu', `${CORPORA['c.conllu']}# sent_id = 2\nThe owl hoots.\n`).at(-1),
      'raw: The owl hoots.',
    );
  });

  it('is told from a row that lacks its tag or its tab', () => {
    assert.deepEqual(read('c.tt', `${CORPORA['tabs.tt']}in\tIN\nNew York\n`).at(-1), 'in:IN New York:null');
    assert.equal(firstFix('c.tt', 'a\tDT\nowl NN\nhoots\tVBZ\n', 'column-count'), 'a\tDT\nowl\tNN\nhoots\tVBZ\n');
  });
});

describe('tagging a tagger’s output', () => {
  const OUTPUT = 'the/DT Yes/No/NN hoots/VBZ\nan/DT owl/VBZ w//NN ./.';

  it('keeps the words, sentences and tags of a selection', async () => {
    const editor = edit('c.pos', CORPORA['slash.pos']);
    const params = { uri: editor.uriOf('notes.txt'), verb: 'tag', text: OUTPUT, range: wholeLines(0, 1) };
    assert.equal((await editor.request('annotate', params)).edit.newText, OUTPUT);
  });

  it('keeps the words of a pipe', () => {
    const rows = treellis(['tag', '-m', file('c.pos', CORPORA['slash.pos']), '--json'], OUTPUT).rows();
    assert.deepEqual(
      rows.map(({ words }) => words.join(' ')),
      ['the Yes/No hoots', 'an owl w/ .'],
    );
  });
});

describe('an odd space', () => {
  const MISPLACED = [
    ['c.pos', 'the/D~owl/N hoots/V\nan/D owl/N\n', ' '],
    ['c.pos', 'the/at~owl/nn hoots/vbz\n', ' '],
    ['c.pos', '鸟/N~飞/V~了/U\n鸟/N 叫/V\n', ' '],
    ['c.pos', '~the_D owl_N~\n', ''],
    ['c.tt', 'the~DT\nowl\tNN\n\nan\tDT\nowl\tNN\n', '\t'],
    ['c.tt', 'the~\tDT\nowl\tNN\n', ''],
    ['t.mrg', '(S (D~the)~(N owl))\n', ' '],
    ['t.mrg', '~(S (D the)\n   (N owl))\n', ' '],
  ];

  it('separates tokens, with a warning and a fix', () => {
    for (const [name, pattern, plain] of MISPLACED) {
      for (const space of ['\u00a0', '\u3000', '\u2009', '\u200b']) {
        const [text, mended] = [pattern.replaceAll('~', space), pattern.replaceAll('~', plain)];
        assert.deepEqual(codesOf(name, text), ['1 odd-space'], pattern);
        assert.deepEqual(read(name, text), read(name, mended));
        assert.equal(firstFix(name, text, 'odd-space'), mended);
      }
    }
  });

  it('is quiet inside a word, as a word, and in raw text', () => {
    const texts = [
      ['c.pos', '10\u00a0000/NUM 1/2\u00a0cup/N «\u00a0/P \u3000/SP\n'],
      ['c.tt', '10\u202f000\tNUM\nNew\u00a0York\tN\n'],
      ['t.mrg', '(S (NUM 10\u00a0000) (SP \u3000))\n'],
    ];
    for (const [name, text] of texts) assert.deepEqual(codesOf(name, text), [], name);
    assert.deepEqual(codesOf('c.pos', 'a/D b/N\nOui\u00a0! Non \u00a0merci\n'), ['2 untagged-sentence']);
  });
});

describe('a comment inside a tree', () => {
  const COMMENTS = [
    '\n# ask (her) about this :)\n',
    '\n    ;; (JJ old)\n',
    '\n  #todo\n',
    '\n  # one\n  #\n  # two\n',
    ' # check this\n',
    ' /* one\n\n  (two */\n',
  ];
  const treeWith = (comment) => `(S (NP (DT an)${comment}  (NN owl))\n  (VP (VBZ hoots)))\n`;
  const formatted = (text, style) => applyEdits(text, complete(formatTrees(text.split('\n'), style)).edits);
  const squeezed = (text) => text.replace(/\s/g, '');

  it('is no word, and formatting keeps it in its place', () => {
    for (const comment of COMMENTS) {
      const text = treeWith(comment);
      assert.deepEqual(codesOf('t.mrg', text), [], comment);
      for (const written of [text, formatted(text, 'penn'), formatted(text, 'line')]) {
        assert.deepEqual(read('t.mrg', written), ['an:DT owl:NN hoots:VBZ'], written);
        assert.equal(squeezed(written), squeezed(text));
      }
      assert.equal(formatted(formatted(text, 'penn'), 'penn'), formatted(text, 'penn'));
    }
    assert.equal(formatted('(S (NP (N a))\n# why\n(VP (V b)))', 'penn'), '(S\n  (NP (N a))\n  # why\n  (VP (V b)))');
  });

  it('is told from marks that are words', () => {
    const text = '(S (# #) (: ;)\n  ;/:\n  %\n  (SYM\n    #)\n  (NN\n    #owls\n  ) ; (N a))\n';
    assert.deepEqual([...sentencesOf(sourceOfText('t.mrg', text))][0].words, '# ; ;/: % # #owls ; a'.split(' '));
    assert.deepEqual(read('t.mrg', '(NP (N a)\n  # (CD 1))\n'), ['a:N #:NP 1:CD']);
    assert.deepEqual(read('t.mrg', '(NP (N a)\n  # (CD 1))\n  (CD 2))\n'), ['a:N 2:CD']);
  });

  it('stays, once, through every tree edit', async () => {
    const edits = [{ kind: 'wrap', label: 'X' }, { kind: 'raise' }, { kind: 'split' }, { kind: 'relabel', label: 'X' }];
    for (const change of edits) {
      const editor = edit('t.mrg', treeWith('\n  # why\n'));
      const text = editor.after(
        (await editor.request('editTree', { range: editor.find('(NN owl)'), edit: change })).edits,
      );
      assert.equal(text.match(/# why/g).length, 1, change.kind);
      assert.equal(read('t.mrg', text).join(' ').replace(/:\S+/g, ''), 'an owl hoots');
    }
    const { stdout } = treellis(['rewrite', 'NN=n', 'delete n', file('t.mrg', treeWith('\n  # why\n'))]);
    assert.match(stdout, /^[+ ] *# why$/m);
    assert.deepEqual(keepComments('(S (A a)\n  # why\n  (B b))', ['(S (X (A a) (B b)))']), [
      '(S (X (A a)\n    # why\n    (B b)))',
    ]);
  });
});

describe('the tag column of CoNLL-U', () => {
  const sentences = (upos, count) =>
    `${conllu(1, 'owls', upos, 'NNS')}${conllu(2, 'hoot', upos, 'VBP')}\n`.repeat(count);
  const tagsOf = (text) => sourceOfText('c.conllu', text).format.description;

  it('is XPOS while UPOS is mostly empty', () => {
    assert.match(tagsOf(sentences('X', 1) + sentences('_', 9)), /XPOS/);
    assert.match(tagsOf(sentences('X', 200) + sentences('_', 2000)), /XPOS/);
    assert.match(tagsOf(sentences('X', 8) + sentences('_', 2)), /UPOS/);
  });
});
