import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { chmodSync, lstatSync, readFileSync, statSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { assertNear, assertProbability } from '../support/assertions';
import { CLI, file, folder, ROOT, treellis } from '../support/scratch';
import { AMBIGUOUS, CRANES, FERME, SHORT_SUM, TWO_TREES } from '../support/texts';

const example = (name) => join(ROOT, 'examples', name);
const FIXED_SUM = SHORT_SUM.replace('0.5', '0.625').replace('0.3', '0.375');

function refused(args, message) {
  const { status, stdout, stderr } = treellis(args, 'il ferme\n');
  assert.deepEqual([status, stdout, stderr.trimEnd().split('\n').length], [2, '', 1], stderr);
  assert.match(stderr, message);
}

describe('treellis check', () => {
  it('prints located problems, and exits 1 on errors', () => {
    const path = file('g.pcfg', SHORT_SUM);
    const { status, stdout } = treellis(['check', path]);
    assert.deepEqual(
      [status, stdout],
      [1, `${path}:3:1: error sum-not-one: The probabilities of V sum to 0.8, not 1.\n`],
    );
    assert.equal(treellis(['check', path, '--tolerance', '0.2']).status, 0);
  });

  it('fixes a file in its own encoding, through a link, with its permissions', () => {
    const inUtf16 = (text) => Buffer.from(`\uFEFF${text.replaceAll('\n', '\r\n')}`, 'utf16le');
    const [path, link] = [file('g.pcfg', inUtf16(SHORT_SUM)), file('link.pcfg')];
    chmodSync(path, 0o640);
    symlinkSync(path, link);
    assert.equal(treellis(['check', link, '--fix']).status, 0);
    assert.deepEqual(readFileSync(path), inUtf16(FIXED_SUM));
    assert.deepEqual([lstatSync(link).isSymbolicLink(), statSync(path).mode & 0o777], [true, 0o640]);
  });

  it('goes on after a file that it cannot read, and exits 2', () => {
    const damaged = Buffer.concat([Buffer.from('été/N été/N\n'), Buffer.of(0xe9)]);
    const { status, stdout, stderr } = treellis([
      'check',
      'nowhere.pos',
      folder({ 'a.pos': damaged, 'z.pos': 'a/X b c/Y\n' }),
    ]);
    assert.equal(status, 2);
    assert.match(stderr + stdout, /nowhere\.pos[^]*a\.pos: .*line 2[^]*missing-tag/);
  });

  it('sums up what it checked, each file once', () => {
    const path = folder({ 'g.pcfg': SHORT_SUM, 't.mrg': TWO_TREES });
    assert.equal(treellis(['check', path, join(path, 'g.pcfg')]).stderr, 'Checked 2 files: 1 error.\n');
    assert.equal(treellis(['check', join(path, 't.mrg')]).stderr, 'Checked 1 file: no errors.\n');
  });

  it('fails on a file that a checkout has not fetched', () => {
    const pointer = 'version https://git-lfs.github.com/spec/v1\noid sha256:0\nsize 1\n';
    refused(['check', folder({ 'a.mrg': TWO_TREES, 'b.mrg': pointer })], /b\.mrg: it is only a Git LFS pointer/);
    const annexed = folder({ 'a.mrg': TWO_TREES });
    symlinkSync('nowhere', join(annexed, 'b.mrg'));
    refused(['check', annexed], /b\.mrg: no such file/);
  });

  it('finds errors in the examples only where they are meant to be', () => {
    const errors = treellis(['check', example(''), '--json'])
      .rows()
      .filter(({ severity }) => severity !== 'hint');
    assert.deepEqual([...new Set(errors.map((row) => row.file))], [example('mistakes.pcfg')]);
  });
});

describe('treellis stats', () => {
  it('counts a folder as one corpus, and skips its README with a note', () => {
    const { rows, stderr } = treellis([
      'stats',
      folder({ 'a.pos': FERME, 'sub/b': FERME, README: 'About this corpus.\n' }),
      '--json',
    ]);
    assert.deepEqual([rows()[0].format, rows()[0].sentences, rows()[0].tokens], ['word-tag', 6, 14]);
    assert.match(stderr, /README.*skipped/);
  });

  it('counts the n-grams of an ARPA file, which no command takes for sentences', () => {
    const path = file(
      'm.arpa',
      '\\data\\\nngram 1=3\nngram 2=1\n\\1-grams:\n-1 <s> 0\n-1 </s>\n-1 il\n\\2-grams:\n-1 <s> il\n\\end\\\n',
    );
    assert.deepEqual(treellis(['stats', path, '--json']).rows(), [
      { format: 'arpa', layout: 'ARPA n-grams', encoding: 'UTF-8', order: 2, ngrams: 4, words: 1 },
    ]);
    refused(['stats', path, file('c.pos', FERME)], /m\.arpa: an n-gram model is counted on its own/);
    refused(['convert', path, '--to', 'text'], /m\.arpa: an n-gram model converts only to arpa/);
    refused(['score', '-m', file('c.pos', FERME), path], /m\.arpa: it reads as an n-gram model, not as text/);
  });

  it('says which trees it could not count', () => {
    assert.match(treellis(['stats', file('t.mrg', `(S (N a)\n${TWO_TREES}`)]).stderr, /t\.mrg:1: left out 1 sentence/);
  });

  it('describes a grammar', () => {
    const [{ rules, start, cnf }] = treellis(['stats', file('g.pcfg', CRANES), '--json']).rows();
    assert.deepEqual([rules, start, cnf], [10, 'S', true]);
  });
});

describe('treellis train', () => {
  it('writes the same bytes each time, and a model that tags', () => {
    const models = [file('a.treellis'), file('b.treellis')];
    for (const model of models)
      treellis(['train', 'tagger', file('c.pos', FERME), '-o', model, '--order', '2', '--smoothing', 'none']);
    assert.deepEqual(readFileSync(models[0]), readFileSync(models[1]));
    assertProbability(treellis(['tag', '-m', models[0], '--json'], 'il la ferme\n').rows()[0].log10, 1 / 6);
  });

  it('reads a grammar off a treebank', () => {
    const grammar = file('g.pcfg');
    treellis(['train', 'grammar', file('t.mrg', TWO_TREES), '-o', grammar]);
    assert.match(readFileSync(grammar, 'utf8'), /^N -> 'cranes' \[0\.6666666667\]$/m);
    assertProbability(treellis(['score', '-m', grammar, '--json'], 'frogs wade\n').rows()[0].log10, 1 / 12);
  });

  it('writes clean grammars from the examples, plain or Markovised', () => {
    for (const options of [[], ['--vertical', '2', '--horizontal', '2']]) {
      const grammar = file('g.pcfg');
      treellis(['train', 'grammar', example('english.mrg'), '-o', grammar, ...options]);
      assert.deepEqual(treellis(['check', grammar]).stdout, '');
      assert.equal(readFileSync(grammar, 'utf8').includes('NP^S'), options.length > 0);
    }
  });

  it('keeps the old model when it fails, and never replaces a corpus', () => {
    const [corpus, model] = [file('c.pos', FERME), file('m.treellis', 'old')];
    refused(['train', 'tagger', file('empty.pos', ''), '-o', model], /empty\.pos: it has no tagged sentence/);
    refused(['train', 'tagger', corpus, '-o', corpus], /c\.pos: it is an input/);
    refused(['train', 'tagger', file('d.pos', FERME), '-o', corpus], /written to a \.treellis/);
    assert.deepEqual([readFileSync(model, 'utf8'), readFileSync(corpus, 'utf8')], ['old', FERME]);
  });
});

describe('treellis tag and parse', () => {
  const wordsOf = (args, input) =>
    treellis(['tag', '-m', example('english.mrg'), '--json', ...args], input)
      .rows()
      .map(({ words }) => words.join(' '));

  it('split raw text as the corpus does', () => {
    assert.deepEqual(wordsOf([], "I don't know Mr. Lee. He\r\nleft!"), ["I do n't know Mr. Lee .", 'He', 'left !']);
    assert.deepEqual(wordsOf(['--wrapped'], 'He\nleft! Why\n\nnot'), ['He left !', 'Why', 'not']);
    assert.deepEqual(wordsOf(['--tokenized'], "don't  go. Stay\n"), ["don't go. Stay"]);
  });

  it('take the words of an annotated file, but standard input as text', () => {
    assert.deepEqual(wordsOf([file('t.mrg', TWO_TREES)]), ['cranes wade', 'cranes chase frogs']);
    assert.deepEqual(wordsOf(['--tokenized'], 'a/D b/N\n'), ['a/D b/N']);
    assert.deepEqual(wordsOf(['--format', 'word-tag'], 'a/D b/N\n'), ['a b']);
  });

  it('keep given tags on request', () => {
    assert.equal(treellis(['tag', '-m', file('c.pos', FERME), '--keep-tags'], 'la/P ferme\n').stdout, 'la/P ferme/V\n');
  });

  it('take rules and their lexicon from a folder', () => {
    const model = folder({ 'rules.gr': '1 ROOT Noun Verb\n', 'words.gr': '1 Noun frogs\n1 Verb sing\n' });
    assert.equal(treellis(['parse', '-m', model], 'frogs sing\n').stdout, '(ROOT (Noun frogs) (Verb sing))\n');
  });

  it('report a sentence without a parse, and go on', () => {
    const { status, stdout, stderr } = treellis(
      ['parse', '-m', file('g.pcfg', CRANES)],
      'cranes chase newts\nfrogs chase frogs\n',
    );
    assert.deepEqual([status, stdout], [0, '()\n(S (NP frogs) (VP (V chase) (NP frogs)))\n']);
    assert.match(stderr, /^standard input:1: .*“newts”/);
  });

  it('answer before the input ends, and stop quietly when the reader does', async () => {
    const child = spawn(process.execPath, [CLI, 'tag', '-m', file('c.pos', FERME)]);
    let errors = '';
    child.stderr.on('data', (chunk) => (errors += chunk));
    child.stdin.write('la ferme\n');
    assert.equal(String((await once(child.stdout, 'data'))[0]), 'la/D ferme/N\n');
    child.stdout.destroy();
    child.stdin.end('la ferme\n');
    assert.deepEqual([(await once(child, 'close'))[0], errors], [0, '']);
  });

  it('name the file and the cause when they cannot run', () => {
    refused(['tag', '-m', 'nowhere.pos'], /nowhere\.pos: no such file/);
    refused(['tag', '-m', example('english.pos'), 'Owls hunt mice.'], /no such file.*pipe it in/);
    refused(['parse', '-m', file('c.pos', FERME)], /c\.pos: it reads as a tagged corpus/);
    refused(
      ['tag', '-m', file('photo.psd', Buffer.from('8BPS\0\x01\0\0\0\0\0\0\xff', 'latin1'))],
      /photo\.psd: it is not a text file/,
    );
    refused(['tag', '-m', file('c.pos', FERME), '--order', '4'], /order 2 or 3/);
  });
});

describe('treellis explain', () => {
  it('prints a chart', () => {
    const { stdout } = treellis(['explain', '-m', file('g.pcfg', CRANES), AMBIGUOUS]);
    assert.match(stdout, /best 0\.00432 · total 0\.00648 · 2 parses/);
    assert.match(stdout, /^ {2}2-5 +frogs in boots +NP .* 0\.3333$/m);
  });

  it('writes no page over a grammar, and warns of one under the name of a picture', () => {
    const explain = ['explain', '-m', file('g.pcfg', CRANES), AMBIGUOUS, '-o'];
    refused([...explain, file('other.pcfg', CRANES)], /written to a web page/);
    const { status, stderr } = treellis([...explain, file('chart.png')]);
    assert.equal(status, 0);
    assert.match(stderr, /chart\.png: the view is written to a web page/);
  });

  it('and parse each say how they take a sentence', () => {
    const grammar = file('g.pcfg', CRANES);
    assert.match(treellis(['explain', '-m', grammar, file('s.txt', AMBIGUOUS)]).stderr, /takes the sentence itself/);
    refused(['parse', '-m', grammar, 'cranes', 'chase', 'frogs'], /pipe it in/);
  });

  it('writes a page in which words stay text', () => {
    const page = file('view.html');
    treellis(['explain', '-m', file('c.pos', FERME), '--tokenized', 'il </script><b> ferme', '-o', page]);
    const data = /<script type="application\/json"[^>]*>(.*?)<\/script>/.exec(readFileSync(page, 'utf8'))[1];
    assert.equal(JSON.parse(data).view.columns[1].word, '</script><b>');
  });
});

describe('treellis score', () => {
  it('names the words that rule a sentence out', () => {
    const { stdout, stderr } = treellis(['score', '-m', file('g.pcfg', CRANES)], 'cranes chase owls\n');
    assert.deepEqual(
      [stdout, stderr],
      ['-inf\tcranes chase owls\n', 'standard input:1: The model does not know “owls”.\n'],
    );
  });
});

describe('a training flag that changes nothing', () => {
  const [corpus, trees] = [file('c.pos', FERME), file('t.mrg', TWO_TREES)];
  for (const [command, ...args] of [
    ['compare', 'smoothings', corpus, '--smoothing', 'katz'],
    ['compare', 'alphas', corpus, '--smoothing', 'epsilon'],
    ['train', 'tagger', corpus, '-o', file('m.treellis'), '--vertical', '2'],
    ['parse', '-m', trees, '--order', '2'],
    ['eval', corpus, '--horizontal', '2'],
    ['eval', corpus, '--predicted', corpus, '--order', '2'],
  ]) {
    it(`is named by ${command}: ${args.slice(-2).join(' ')}`, () => {
      const { status, stderr } = treellis([command, ...args]);
      assert.match(stderr, new RegExp(`, so ${args.at(-2)} changed nothing`));
      assert.equal(status, 0);
    });
  }

  it('is not one that the kind takes', () => {
    assert.equal(treellis(['parse', '-m', trees, '--vertical', '1', '--keep-function-tags']).stderr, '');
  });
});

describe('treellis eval', () => {
  it('scores a tagger', () => {
    assert.equal(
      treellis([
        'eval',
        '-m',
        file('c.pos', FERME),
        file('gold.pos', 'la/D ferme/N\nil/CL voit/N\n'),
        '--json',
      ]).rows()[0].accuracy,
      75,
    );
  });

  it('scores brackets without punctuation, function tags or wrappers', () => {
    const gold = file('gold.mrg', '( (S (NP-SBJ (N a)) (VP (V b) (PRT (R c))) (. .)))\n(S (NP (N d)) (V e))\n');
    const predicted = file('out.mrg', '(ROOT (S (NP (N a)) (X (V b) (ADVP (R c) (N .)))))\n()\n');
    const [{ precision, recall, f1, unparsed }] = treellis(['eval', '--predicted', predicted, gold, '--json']).rows();
    assert.deepEqual([precision, recall, unparsed], [75, 50, 1]);
    assertNear(f1, 60);
  });
});
