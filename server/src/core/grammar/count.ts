/** A number of derivations. */
export type Count = bigint;

export const INFINITE: Count = -1n;

export function plus(a: Count, b: Count): Count {
  return a === INFINITE || b === INFINITE ? INFINITE : a + b;
}

/** Multiplies two counts. Neither may be zero. */
export function times(a: Count, b: Count): Count {
  return a === INFINITE || b === INFINITE ? INFINITE : a * b;
}
