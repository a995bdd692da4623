import assert from 'node:assert/strict';

export function assertNear(actual, expected, tolerance = 1e-9) {
  assert.ok(Math.abs(actual - expected) <= tolerance, `${actual} is not within ${tolerance} of ${expected}`);
}

/** Compares a base-10 logarithm, where null is zero, with a plain probability. */
export function assertProbability(log10, probability, tolerance = 1e-9) {
  if (probability === 0) return assert.equal(log10, null);
  assert.notEqual(log10, null, `expected ${probability}, got zero`);
  assertNear(log10, Math.log10(probability), tolerance);
}
