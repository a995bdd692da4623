import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { truncateSync } from 'node:fs';
import { CLI, file } from '../support/scratch';
import { CRANES, FERME } from '../support/texts';

/** Far more than any of these takes. Without its limit, each would take far more again. */
const TIMEOUT_MS = 50_000;

const numbered = (count, item) => Array.from({ length: count }, (_, at) => item(at)).join('');
const nested = (depth) => file('t.mrg', `${'(X '.repeat(depth)}(N owl)${')'.repeat(depth)}\n`);

const capped = (args, input = '', megabytes = 256) =>
  spawnSync(process.execPath, [`--max-old-space-size=${megabytes}`, CLI, ...args], {
    input,
    encoding: 'utf8',
    timeout: TIMEOUT_MS,
    maxBuffer: 2 ** 28,
  });

function assertRefused({ status, stderr }, message) {
  assert.match(stderr, message);
  assert.equal(status, 2);
}

/** The first sentence is refused, and the second is still done. */
function assertPassedOver({ status, stdout, stderr }, message, second) {
  assert.match(stderr, message);
  assert.deepEqual([status, stdout.split('\n')[1]], [0, second]);
}

describe('under a cap on memory and time, the limit is named for', () => {
  it('a file’s size', () => {
    const path = file('huge.pos', '');
    truncateSync(path, 501 * 2 ** 20);
    assertRefused(capped(['stats', path]), /huge\.pos: it is past the limit of 500 MB/);
  });

  it('a sentence to parse', () => {
    const done = capped(['parse', '-m', file('g.pcfg', CRANES)], `${'frogs '.repeat(100_000)}\ncranes chase frogs\n`);
    assertPassedOver(done, /input:1: .* limit of 250/, '(S (NP cranes) (VP (V chase) (NP frogs)))');
  });

  it('a chart', () => {
    const rules = numbered(17_000, (at) => `X${at} -> 'a' [1]\n`);
    const grammar = file('g.pcfg', `S -> 'b' [1]\n${rules}`);
    const done = capped(['parse', '-m', grammar, '--max-words', '1000'], `${'a '.repeat(1000)}\nb\n`);
    assertPassedOver(done, /input:1: .* limit of 16 million items/, '(S b)');
  });

  it('a trellis', () => {
    const corpus = file('c.pos', numbered(3000, (at) => `a/T${at % 200} a/T${(at * 7) % 199}\n`) + 'b/B\n'.repeat(50));
    assertPassedOver(capped(['tag', '-m', corpus], `${'a '.repeat(150_000)}\nb\n`), /limit of 20 million nodes/, 'b/B');
  });

  it('a tag set', () => {
    const corpus = file(
      'c.pos',
      numbered(50_000, (at) => `a/T${at} b/N\n`),
    );
    assertRefused(capped(['tag', '-m', corpus]), /c\.pos: it has more than 3000 tags/);
  });

  it('the depth of a tree to indent, though it can be read and written on a line', () => {
    const path = nested(50_000);
    assertRefused(capped(['format', path]), /t\.mrg: .* limit of depth/);
    assertRefused(capped(['format', nested(23_000)]), /t\.mrg: .* limit of depth/);
    assert.equal(capped(['format', path, '--style', 'line']).stdout.length, 4 * 50_000 + 8);
  });

  const HEAP = /^treellis: .*past the limit of 96 MB of memory.*--max-old-space-size=192\n$/;
  for (const [what, args, text] of [
    ['sentences', ['audit'], FERME.repeat(200_000)],
    ['lines', ['check'], 'a/N\n'.repeat(8_000_000)],
    ['rules', ['check'], numbered(300_000, (at) => `X${at} -> 'w${at}' X${at + 1} [1]\n`)],
    ['words on a line', ['tag', '-m', file('c.pos', FERME)], 'il '.repeat(8_000_000)],
  ] as const) {
    it(`more ${what} than the heap holds`, () => assertRefused(capped([...args, file('c.txt', text)], '', 96), HEAP));
  }

  it('a heap that NODE_OPTIONS sets, whatever the size of its young generation', () => {
    const env = { ...process.env, NODE_OPTIONS: '--max-semi-space-size=64 --max_old_space_size=96' };
    const args = [CLI, 'check', file('c.txt', 'a/N\n'.repeat(8_000_000))];
    assertRefused(spawnSync(process.execPath, args, { env, encoding: 'utf8', timeout: TIMEOUT_MS }), HEAP);
  });
});
