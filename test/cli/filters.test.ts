import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { sentencesOf, sourceOfText } from '../../server/src/core/sources/source';
import { sourcePieces } from '../../server/src/core/sources/source-pieces';
import { CLI, file, treellis } from '../support/scratch';
import { AMBIGUOUS, conlluRow, CRANES, FERME } from '../support/texts';

const numbered = (count, line) => Array.from({ length: count }, (_, at) => line(at)).join('');

describe('a corpus that is read in pieces', () => {
  const CORPORA = {
    'c.pos': numbered(9000, (at) => `w${at}/N ferme/V\r\n`),
    'c.mrg': numbered(4000, (at) => `(S (N w${at})\n  (VP (V ferme)\n  ${at % 997 ? '))' : ')'}\n`),
    'c.conllu': numbered(
      3000,
      (at) => `# id = ${at}\n${conlluRow(1, `w${at}`, 'N')}${conlluRow(2, 'ferme', 'V')}\n`,
    ).trimEnd(),
    'c.vrt': numbered(5000, (at) => `w${at}\tN\nferme\tV\n\n`),
  };
  function found(source, linesBefore) {
    const broken = [];
    const whole = [...sentencesOf(source, (line) => broken.push([linesBefore + line, 'broken']))];
    return [...whole.map(({ line, words }) => [linesBefore + line, words.join(' ')]), ...broken];
  }
  for (const [name, text] of Object.entries(CORPORA)) {
    it(`has the sentences and lines of ${name} read whole`, async () => {
      async function* chunks() {
        for (let at = 0; at < text.length; at += 1009) yield text.slice(at, at + 1009);
      }
      const pieces = [];
      for await (const { source, linesBefore } of sourcePieces(name, chunks(), {}))
        pieces.push(found(source, linesBefore));
      const byLine = (a, b) => a[0] - b[0];
      assert.ok(pieces.length > 2);
      assert.deepEqual(pieces.flat().sort(byLine), found(sourceOfText(name, text), 0).sort(byLine));
    });
  }
});

describe('tag, parse and score as filters', () => {
  const [corpus, grammar] = [file('c.pos', FERME), file('g.pcfg', CRANES)];
  const french = numbered(60_000, (at) => `il la ferme w${at}\n`);
  const english = numbered(6000, (at) =>
    at % 1000 === 7 ? `w${at}\n` : `${AMBIGUOUS}${' in boots'.repeat(at % 9)}\n`,
  );
  const CASES = [
    [['tag', '-m', corpus, '--json'], french],
    [['parse', '-m', grammar, '--best', '2'], english],
    [['score', '-m', grammar], english],
  ];

  for (const [args, input] of CASES) {
    it(`${args[0]} gives the same on three threads, warnings too`, () => {
      const [alone, shared] = [treellis(args, input), treellis([...args, '--jobs', '3'], input)];
      assert.equal(shared.status, 0, shared.stderr);
      assert.ok(alone.stdout.length > input.length && shared.stdout === alone.stdout);
      assert.equal(shared.stderr, alone.stderr);
    });

    it(`${args[0]} gives the same under GNU parallel`, function () {
      if (spawnSync('parallel', ['--version']).error && !process.env.CI) this.skip();
      const some = input.slice(0, input.indexOf('\n', 50_000) + 1);
      const split = ['--pipe', '--keep-order', '--block', '20k', '--quote', process.execPath, CLI, ...args];
      const { stdout, status } = spawnSync('parallel', split, { input: some, encoding: 'utf8', maxBuffer: 2 ** 28 });
      assert.equal(status, 0);
      assert.ok(stdout === treellis(args, some).stdout);
    });
  }

  it('tags an annotated file that would not fit in memory whole', () => {
    const large = file(
      'large.pos',
      numbered(700_000, (at) => `il/CL la/P voit/V w${at % 1000}/N la/D ferme/N il/CL ferme/V\n`),
    );
    const args = ['--max-old-space-size=64', CLI, 'tag', '-m', corpus, large];
    const { stdout, stderr } = spawnSync(process.execPath, args, { encoding: 'utf8', maxBuffer: 2 ** 28 });
    assert.equal(stderr, '');
    assert.match(stdout.slice(-100), /w999\/\w+ la\/\w+ ferme\/\w+ il\/CL ferme\/V\n$/);
  });
});
