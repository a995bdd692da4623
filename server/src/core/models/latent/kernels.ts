import { code } from '#vectors';
import { LimitError } from '../../util/errors';

/** A vector is the index of its first float in a `Space`. A matrix is its rows in turn. Widths are multiples of 4. */
export interface Kernels {
  clear: (target: number, width: number) => void;
  /** target += scale · source */
  addScaled: (target: number, source: number, width: number, scale: number) => void;
  /** target[i] ·= source[i] */
  multiply: (target: number, source: number, width: number) => void;
  /** target[i][j] = scale · left[i] · right[j] */
  setOuter: (target: number, left: number, rows: number, right: number, width: number, scale: number) => void;
  /** Like `setOuter`, but with +=, and for rows that start `stride` apart. It skips the zeros of `left`. */
  addOuter: (
    target: number,
    stride: number,
    left: number,
    rows: number,
    right: number,
    width: number,
    scale: number,
  ) => void;
  /** matrix[i][j] = scale · matrix[i][j] + left[i] · right[j] */
  blend: (matrix: number, scale: number, left: number, rows: number, right: number, width: number) => void;
  /** target[i] += matrix[i] · vector */
  addProducts: (target: number, matrix: number, rows: number, vector: number, width: number) => void;
  /** target = Σ coefficients[i] · matrix[i]. It skips the zeros. */
  sumRows: (target: number, matrix: number, rows: number, coefficients: number, width: number) => void;
  /** target = scale · Σ matrix[picks[i]]. `picks` holds 32-bit integers. */
  sumPickedRows: (target: number, matrix: number, picks: number, count: number, width: number, scale: number) => void;
  /**
   * leftOutside += scale · matrix · right, and rightOutside += scale · left · matrix. It returns scale · left · matrix
   * · right.
   */
  passDown: (
    matrix: number,
    left: number,
    leftOutside: number,
    rows: number,
    right: number,
    rightOutside: number,
    width: number,
    scale: number,
  ) => number;
  /**
   * Divides the vector by the power of two that brings its maximum into [1, 2), raises smaller values to at least
   * `floor`, and returns the exponent.
   */
  normalise: (target: number, width: number, floor: number) => number;
  /**
   * Scales `outside`, and zeroes it where outside · inside is `threshold` or less. Returns the sum of all the products.
   */
  keepLikely: (outside: number, inside: number, width: number, threshold: number, scale: number) => number;
}

/** What `normalise` gives for a vector of zeros. */
export const ZERO_EXPONENT = -127;
/** The floor to which inside vectors are normalised, so that every state stays possible. */
export const MIN_INSIDE = 1e-9;

const FLOATS_PER_PAGE = 16_384;
const MAX_PAGES = 32_768;
const MIN_GROWTH = 64;
export const MAX_FLOATS = MAX_PAGES * FLOATS_PER_PAGE;

let compiled: WebAssembly.Module | undefined;

export const pastTheLimit = (): LimitError => new LimitError('The parser’s tables are past their limit of 2 GB.');

export const padded = (size: number): number => (size + 3) & ~3;

/**
 * The memory that the kernels work in, allocated like a stack. Threads may share a `memory`, each with its own stack.
 */
export class Space {
  readonly kernels: Kernels;
  /** A view of the memory. Read it again after `take`, which may replace it. */
  floats: Float32Array;
  /** The top of the stack. Restoring an earlier value frees what was taken since then. */
  used = 0;
  /** The parts of the memory that belong to this stack, in order. */
  private readonly regions: { start: number; end: number }[] = [];

  constructor(readonly memory = new WebAssembly.Memory({ initial: 1, maximum: MAX_PAGES, shared: true })) {
    compiled ??= new WebAssembly.Module(code);
    this.kernels = new WebAssembly.Instance(compiled, { env: { memory } }).exports as Kernels;
    // This brings `buffer` up to date with what other threads have added.
    memory.grow(0);
    this.floats = new Float32Array(memory.buffer);
  }

  /** Allocates `size` floats, all zero, and returns their offset. */
  take(size: number): number {
    const length = padded(size);
    const region = this.regions.find(({ start, end }) => Math.max(start, this.used) + length <= end);
    const stale = region ?? this.regions.at(-1);
    const staleEnd = stale?.end ?? 0;
    const start = Math.max((region ?? this.grow(length)).start, this.used);
    // New pages are zeros, and take no room until they are touched.
    if (start < staleEnd) this.kernels.clear(start, Math.min(length, staleEnd - start));
    this.used = start + length;
    return start;
  }

  put(values: Float32Array): number {
    const start = this.take(values.length);
    this.floats.set(values, start);
    return start;
  }

  takeOnes(size: number): number {
    return this.put(new Float32Array(padded(size)).fill(1));
  }

  private grow(length: number): { start: number; end: number } {
    const pages = Math.max(MIN_GROWTH, Math.ceil(length / FLOATS_PER_PAGE));
    let start: number;
    try {
      start = this.memory.grow(pages) * FLOATS_PER_PAGE;
    } catch {
      throw pastTheLimit();
    }
    this.floats = new Float32Array(this.memory.buffer);
    const end = start + pages * FLOATS_PER_PAGE;
    if (this.regions.at(-1)?.end === start) this.regions.at(-1)!.end = end;
    else this.regions.push({ start, end });
    return this.regions.at(-1)!;
  }
}

const LOWEST_POWER = -100;
const POWERS = Float64Array.from({ length: 1 - 2 * LOWEST_POWER }, (_, at) => 2 ** (at + LOWEST_POWER));

/** Returns 2 ** exponent from a table, or 0 where a 32-bit float would be near underflow. */
export function powerOfTwo(exponent: number): number {
  return exponent < LOWEST_POWER ? 0 : POWERS[Math.min(exponent, -LOWEST_POWER) - LOWEST_POWER];
}
