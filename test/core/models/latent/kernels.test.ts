import assert from 'node:assert/strict';
import { Space } from '../../../../server/src/core/models/latent/kernels';
import { seededRandom } from '../../../../server/src/core/util/random';
import { assertNear } from '../../../support/assertions';

const sum = (count, term) => Array.from({ length: count }, (_, at) => term(at)).reduce((a, b) => a + b);

describe('vector kernels', () => {
  for (const [rows, width] of [
    [1, 4],
    [3, 8],
    [9, 12],
  ]) {
    it(`agree with plain loops on ${rows} × ${width}`, () => {
      const [space, random] = [new Space(), seededRandom(rows)];
      const made = (size) => Float32Array.from({ length: size }, () => (random() < 0.2 ? 0 : random()));
      const [m, left, right] = [made(rows * width), made(rows), made(width)];
      const [leftAt, rightAt] = [space.put(left), space.put(right)];
      const { kernels } = space;
      function check(initial, work, expected) {
        const [at, guard] = [space.put(initial), space.takeOnes(4)];
        work(at);
        initial.forEach((_, i) => assertNear(space.floats[at + i], expected(i), 1e-5));
        assert.equal(space.floats[guard], 1);
      }
      const outer = (i) => left[Math.floor(i / width)] * right[i % width];
      const byRight = (row) => sum(width, (column) => m[row * width + column] * right[column]);
      const byLeft = (column) => sum(rows, (row) => m[row * width + column] * left[row]);
      const matrix = space.put(m);
      check(
        m,
        (at) => kernels.setOuter(at, leftAt, rows, rightAt, width, 2),
        (i) => 2 * outer(i),
      );
      check(
        m,
        (at) => kernels.addOuter(at, width, leftAt, rows, rightAt, width, 2),
        (i) => m[i] + 2 * outer(i),
      );
      check(
        m,
        (at) => kernels.blend(at, 3, leftAt, rows, rightAt, width),
        (i) => 3 * m[i] + outer(i),
      );
      check(
        left,
        (at) => kernels.addProducts(at, matrix, rows, rightAt, width),
        (i) => left[i] + byRight(i),
      );
      check(right, (at) => kernels.sumRows(at, matrix, rows, leftAt, width), byLeft);
      const picks = space.put(new Float32Array(Int32Array.of(rows - 1, 0, rows - 1).buffer));
      check(
        right,
        (at) => kernels.sumPickedRows(at, matrix, picks, 3, width, 2),
        (i) => 2 * (m[i] + 2 * m[(rows - 1) * width + i]),
      );
      const spare = space.take(rows + width);
      check(
        left,
        (at) => kernels.passDown(matrix, leftAt, at, rows, rightAt, spare, width, 2),
        (i) => left[i] + 2 * byRight(i),
      );
      check(
        right,
        (at) => kernels.passDown(matrix, leftAt, spare, rows, rightAt, at, width, 2),
        (i) => right[i] + 2 * byLeft(i),
      );
    });
  }

  it('scale a vector by a power of two, and raise its least to a floor', () => {
    const space = new Space();
    const at = space.put(Float32Array.of(0, 12, 3, 6));
    assert.equal(space.kernels.normalise(at, 4, 0.125), 3);
    assert.deepEqual([...space.floats.subarray(at, at + 4)], [0.125, 1.5, 0.375, 0.75]);
  });
});

describe('a space', () => {
  it('gives zeros again after it is set back', () => {
    const space = new Space();
    const first = space.takeOnes(1000);
    space.used = 0;
    assert.equal(space.take(3_000_000), first);
    assert.ok(space.floats.subarray(first, first + 3_000_000).every((value) => value === 0));
  });

  it('never hands out what another stack on its memory holds', () => {
    const one = new Space();
    const other = new Space(one.memory);
    const taken = [10, 2_000_000, 900_000, 1_500_000, 50].flatMap((size) =>
      [one, other].map((space) => ({ start: space.take(size), size })),
    );
    taken.sort((a, b) => a.start - b.start);
    taken.slice(1).forEach(({ start }, at) => assert.ok(start >= taken[at].start + taken[at].size));
  });
});
