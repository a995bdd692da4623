import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readFileSync } from 'node:fs';
import { assertNear, assertProbability } from '../support/assertions';
import { CLI, file, folder, treellis } from '../support/scratch';
import { FERME, SKIES, SODAS } from '../support/texts';

describe('sequence models on the command line', () => {
  const sodas = file('m.hmm', SODAS);

  it('lists the best paths', () => {
    assert.equal(
      treellis(['tag', '-m', sodas, '--best', '2'], 'lem tea\n').stdout,
      '-1.200659\tlem/C tea/T\n-1.677781\tlem/C tea/C\n\n',
    );
    const [{ best }] = treellis(['tag', '-m', file('c.pos', FERME), '--best', '3', '--json'], 'la ferme\n').rows();
    assert.deepEqual([best.length, best[0].tags], [3, ['D', 'N']]);
  });

  it('samples the same for the same seed', () => {
    const sample = (seed) =>
      treellis(['sample', '-m', sodas, '-n', '3', '--length', '9', '--seed', seed, '--states']).stdout;
    assert.match(sample('4'), /^(?:(?:\w+\/[CT] ){8}\w+\/[CT]\n){3}$/);
    assert.deepEqual([sample('4') === sample('4'), sample('4') === sample('5')], [true, false]);
  });

  it('gives the perplexity of plain text', () => {
    const [{ perplexity }] = treellis(['eval', '-m', sodas, file('t.txt', 'lem tea\n'), '--json']).rows();
    assertNear(perplexity, 0.084 ** -0.5);
  });

  it('re-estimates, and never over an input', () => {
    const [text, better] = [file('t.txt', 'lem tea cola\n'), file('better.hmm')];
    const [{ curve }] = treellis(['reestimate', '-m', sodas, text, '--iterations', '1', '-o', better, '--json']).rows();
    assertProbability(curve[0], 0.0315);
    assertProbability(treellis(['score', '-m', better, text, '--json']).rows()[0].log10, 10 ** curve[1], 1e-5);
    assert.equal(treellis(['reestimate', '-m', sodas, text, '-o', sodas]).status, 2);
    assert.equal(readFileSync(sodas, 'utf8'), SODAS);
  });

  it('ends at Ctrl+C, even in the middle of a sentence', async () => {
    const grammar = file('g.pcfg', "S -> S S [0.4] | 'a' [0.6]");
    const child = spawn(process.execPath, [CLI, 'score', '-m', grammar, '--max-words', '3000']);
    child.stdin.write('a\n');
    await once(child.stdout, 'data');
    child.stdin.write(`${'a '.repeat(3000)}\n`);
    setTimeout(() => child.kill('SIGINT'), 200);
    assert.deepEqual(await once(child, 'exit'), [null, 'SIGINT']);
  });

  it('says when it takes text for tagged, and when an option changes nothing', () => {
    const phones = file('p.txt', 'AH_B B_I T_E\nK_B AE_I T_E\n');
    const score = (...flags) =>
      treellis(['score', '-m', phones, '--as', 'lm', '--tokenized', '--json', ...flags], 'K_B\n');
    assert.match(score().stderr, /only its words count/);
    assert.deepEqual(score('--format', 'text').rows()[0].unknown, []);
    assert.match(
      treellis(['score', '-m', sodas, '--smoothing', 'katz'], 'tea\n').stderr,
      /--smoothing changed nothing/,
    );
  });

  it('takes no sentence marker for a word of an automaton', () => {
    const text = file('t.txt', '<s> go on </s>\n<s> stop </s>\n');
    const { rows } = treellis(
      [
        'score',
        '-m',
        text,
        '--as',
        'automaton',
        '--alpha',
        '0',
        '--smoothing',
        'none',
        '--tokenized',
        '--format',
        'text',
        '--json',
      ],
      '<s> go on </s>\ngo on\n',
    );
    assert.deepEqual(
      rows().map(({ log10 }) => Math.round(100 * 10 ** log10)),
      [50, 50],
    );
  });

  it('passes over an ARPA file in a corpus’s folder', () => {
    const corpus = folder({ 'c.pos': FERME, 'c.arpa': '\\data\\\nngram 1=1\n\n\\1-grams:\n0\t</s>\n\\end\\\n' });
    assert.equal(treellis(['tag', '-m', corpus], 'il ferme\n').stdout, 'il/CL ferme/V\n');
  });

  it('fixes sums, and leaves a protein profile alone', () => {
    const chain = file('m.hmm', SKIES.replace('sun [1]', 'sun [0.5]'));
    assert.equal(treellis(['check', chain, '--fix']).status, 0);
    assert.equal(readFileSync(chain, 'utf8'), SKIES.replace('sun [1]', 'sun [1.0]'));
    const { status, stdout, stderr } = treellis(['check', file('p.hmm', 'HMMER3/f [3.3]\nNAME  x\n'), '--fix']);
    assert.deepEqual([status, stdout], [0, '']);
    assert.match(stderr, /left alone: it is a HMMER profile/);
  });

  it('writes each model only in the formats that hold it', () => {
    const [corpus, arpa] = [file('c.pos', FERME), file('m.arpa')];
    assert.match(
      treellis(['train', 'tagger', corpus, '-o', arpa]).stderr,
      /a tagger is written to a .treellis or a .hmm file/,
    );
    assert.equal(existsSync(arpa), false);
    assert.match(treellis(['convert', corpus, '--to', 'hmm']).stdout, /^start -> CL \[/m);
    assert.match(treellis(['convert', sodas, '--to', 'dot']).stdout, /^digraph/);
    assert.match(treellis(['convert', sodas, '--to', 'arpa']).stderr, /written only as hmm or dot/);
  });

  it('scores predicted spans', () => {
    const rows = (tags) => file('n.iob', `Ada\t${tags[0]}\nByron\t${tags[1]}\nin\tO\nLyon\tB-LOC\n\nHi\tO\n`);
    const [{ f1 }] = treellis([
      'eval',
      '--as',
      'entities',
      '--predicted',
      rows(['B-PER', 'O']),
      rows(['B-PER', 'I-PER']),
      '--json',
    ]).rows();
    assert.equal(f1, 50);
  });
});
