// AssemblyScript source. A vector is passed as the index of its first 32-bit float in memory, and `<<= 2` turns that
// index into an address. `server/src/core/models/latent/kernels.ts` says what each function computes.

const LANES_IN_BYTES: usize = 16;

function bytes(floats: i32): usize {
  return (floats as usize) << 2;
}

function laneSum(lanes: v128): f32 {
  const pairs = f32x4.add(lanes, v128.shuffle<f32>(lanes, lanes, 2, 3, 0, 1));
  return f32x4.extract_lane(pairs, 0) + f32x4.extract_lane(pairs, 1);
}

function addTo(address: usize, value: f32): void {
  store<f32>(address, load<f32>(address) + value);
}

export function clear(target: usize, width: i32): void {
  target <<= 2;
  const zero = f32x4.splat(0);
  for (const end = target + bytes(width); target < end; target += LANES_IN_BYTES) v128.store(target, zero);
}

export function addScaled(target: usize, source: usize, width: i32, scale: f32): void {
  target <<= 2;
  source <<= 2;
  const factor = f32x4.splat(scale);
  for (let at: usize = 0, end = bytes(width); at < end; at += LANES_IN_BYTES) {
    v128.store(target + at, f32x4.add(v128.load(target + at), f32x4.mul(factor, v128.load(source + at))));
  }
}

export function multiply(target: usize, source: usize, width: i32): void {
  target <<= 2;
  source <<= 2;
  for (let at: usize = 0, end = bytes(width); at < end; at += LANES_IN_BYTES) {
    v128.store(target + at, f32x4.mul(v128.load(target + at), v128.load(source + at)));
  }
}

export function setOuter(target: usize, left: usize, rows: i32, right: usize, width: i32, scale: f32): void {
  target <<= 2;
  left <<= 2;
  right <<= 2;
  const end = bytes(width);
  for (let row = 0; row < rows; row++, target += end) {
    const factor = f32x4.splat(load<f32>(left + bytes(row)) * scale);
    for (let at: usize = 0; at < end; at += LANES_IN_BYTES) {
      v128.store(target + at, f32x4.mul(factor, v128.load(right + at)));
    }
  }
}

export function addOuter(
  target: usize,
  stride: i32,
  left: usize,
  rows: i32,
  right: usize,
  width: i32,
  scale: f32,
): void {
  target <<= 2;
  left <<= 2;
  right <<= 2;
  const end = bytes(width);
  for (let row = 0; row < rows; row++, target += bytes(stride)) {
    const coefficient = load<f32>(left + bytes(row));
    if (coefficient === 0) continue;
    const factor = f32x4.splat(coefficient * scale);
    for (let at: usize = 0; at < end; at += LANES_IN_BYTES) {
      v128.store(target + at, f32x4.add(v128.load(target + at), f32x4.mul(factor, v128.load(right + at))));
    }
  }
}

export function addProducts(target: usize, matrix: usize, rows: i32, vector: usize, width: i32): void {
  target <<= 2;
  matrix <<= 2;
  vector <<= 2;
  const end = bytes(width);
  const zero = f32x4.splat(0);
  let row = 0;
  // Four rows share each load of the vector, and their sums are independent, so they can run in parallel.
  for (; row + 4 <= rows; row += 4, matrix += 4 * end) {
    const second = matrix + end;
    const third = second + end;
    const fourth = third + end;
    let a = zero;
    let b = zero;
    let c = zero;
    let d = zero;
    for (let at: usize = 0; at < end; at += LANES_IN_BYTES) {
      const lanes = v128.load(vector + at);
      a = f32x4.add(a, f32x4.mul(lanes, v128.load(matrix + at)));
      b = f32x4.add(b, f32x4.mul(lanes, v128.load(second + at)));
      c = f32x4.add(c, f32x4.mul(lanes, v128.load(third + at)));
      d = f32x4.add(d, f32x4.mul(lanes, v128.load(fourth + at)));
    }
    addTo(target + bytes(row), laneSum(a));
    addTo(target + bytes(row + 1), laneSum(b));
    addTo(target + bytes(row + 2), laneSum(c));
    addTo(target + bytes(row + 3), laneSum(d));
  }
  for (; row < rows; row++, matrix += end) {
    let sum = zero;
    for (let at: usize = 0; at < end; at += LANES_IN_BYTES) {
      sum = f32x4.add(sum, f32x4.mul(v128.load(vector + at), v128.load(matrix + at)));
    }
    addTo(target + bytes(row), laneSum(sum));
  }
}

export function sumRows(target: usize, matrix: usize, rows: i32, coefficients: usize, width: i32): void {
  clear(target, width);
  target <<= 2;
  matrix <<= 2;
  coefficients <<= 2;
  const end = bytes(width);
  let waiting = -1;
  // Adding two rows at a time halves the reads and writes of the target.
  for (let row = 0; row < rows; row++) {
    if (load<f32>(coefficients + bytes(row)) === 0) continue;
    if (waiting < 0) {
      waiting = row;
      continue;
    }
    const first = matrix + (waiting as usize) * end;
    const second = matrix + (row as usize) * end;
    const a = v128.load32_splat(coefficients + bytes(waiting));
    const b = v128.load32_splat(coefficients + bytes(row));
    for (let at: usize = 0; at < end; at += LANES_IN_BYTES) {
      const sum = f32x4.add(f32x4.mul(a, v128.load(first + at)), f32x4.mul(b, v128.load(second + at)));
      v128.store(target + at, f32x4.add(v128.load(target + at), sum));
    }
    waiting = -1;
  }
  if (waiting >= 0) {
    addScaled(target >> 2, (matrix >> 2) + waiting * width, width, load<f32>(coefficients + bytes(waiting)));
  }
}

export function sumPickedRows(target: usize, matrix: usize, picks: usize, count: i32, width: i32, scale: f32): void {
  target <<= 2;
  matrix <<= 2;
  picks <<= 2;
  const factor = f32x4.splat(scale);
  const rowBytes = bytes(width);
  // The rows are the inner loop, so that the processor waits for all their cache misses at once.
  for (let at: usize = 0; at < rowBytes; at += LANES_IN_BYTES) {
    let sum = f32x4.splat(0);
    for (let pick = picks, end = picks + bytes(count); pick < end; pick += 4) {
      sum = f32x4.add(sum, v128.load(matrix + at + load<u32>(pick) * rowBytes));
    }
    v128.store(target + at, f32x4.mul(sum, factor));
  }
}

export function passDown(
  matrix: usize,
  left: usize,
  leftOutside: usize,
  rows: i32,
  right: usize,
  rightOutside: usize,
  width: i32,
  scale: f32,
): f32 {
  matrix <<= 2;
  left <<= 2;
  leftOutside <<= 2;
  right <<= 2;
  rightOutside <<= 2;
  const end = bytes(width);
  let total: f32 = 0;
  for (let row = 0; row < rows; row++, matrix += end) {
    const inside = load<f32>(left + bytes(row));
    const factor = f32x4.splat(inside * scale);
    let sum = f32x4.splat(0);
    for (let at: usize = 0; at < end; at += LANES_IN_BYTES) {
      const lanes = v128.load(matrix + at);
      sum = f32x4.add(sum, f32x4.mul(lanes, v128.load(right + at)));
      v128.store(rightOutside + at, f32x4.add(v128.load(rightOutside + at), f32x4.mul(lanes, factor)));
    }
    const outside = laneSum(sum) * scale;
    addTo(leftOutside + bytes(row), outside);
    total += outside * inside;
  }
  return total;
}

export function normalise(target: usize, width: i32, floor: f32): i32 {
  target <<= 2;
  const end = bytes(width);
  let lanes = f32x4.splat(0);
  for (let at: usize = 0; at < end; at += LANES_IN_BYTES) lanes = f32x4.pmax(lanes, v128.load(target + at));
  lanes = f32x4.pmax(lanes, v128.shuffle<f32>(lanes, lanes, 2, 3, 0, 1));
  lanes = f32x4.pmax(lanes, v128.shuffle<f32>(lanes, lanes, 1, 0, 3, 2));
  const exponent = (i32x4.extract_lane(lanes, 0) >> 23) - 127;
  const factor = f32x4.splat(reinterpret<f32>((127 - exponent) << 23));
  const floors = f32x4.splat(floor);
  for (let at: usize = 0; at < end; at += LANES_IN_BYTES) {
    v128.store(target + at, f32x4.pmax(floors, f32x4.mul(factor, v128.load(target + at))));
  }
  return exponent;
}

export function keepLikely(outside: usize, inside: usize, width: i32, threshold: f32, scale: f32): f32 {
  outside <<= 2;
  inside <<= 2;
  const thresholds = f32x4.splat(threshold);
  const factor = f32x4.splat(scale);
  let sum = f32x4.splat(0);
  for (let at: usize = 0, end = bytes(width); at < end; at += LANES_IN_BYTES) {
    const lanes = v128.load(outside + at);
    const posteriors = f32x4.mul(lanes, v128.load(inside + at));
    sum = f32x4.add(sum, posteriors);
    v128.store(outside + at, f32x4.mul(v128.and(lanes, f32x4.gt(posteriors, thresholds)), factor));
  }
  return laneSum(sum);
}

export function blend(matrix: usize, scale: f32, left: usize, rows: i32, right: usize, width: i32): void {
  matrix <<= 2;
  left <<= 2;
  right <<= 2;
  const end = bytes(width);
  const scales = f32x4.splat(scale);
  for (let row = 0; row < rows; row++, matrix += end) {
    const factor = v128.load32_splat(left + bytes(row));
    for (let at: usize = 0; at < end; at += LANES_IN_BYTES) {
      const added = f32x4.mul(factor, v128.load(right + at));
      v128.store(matrix + at, f32x4.add(f32x4.mul(scales, v128.load(matrix + at)), added));
    }
  }
}
