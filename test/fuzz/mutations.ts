import { seededRandom } from '../../server/src/core/util/random';

/** Seeded choices. */
export function diceOf(seed: number) {
  // The generator's first numbers are alike for seeds that are near each other.
  const random = seededRandom(Math.imul(seed ^ (seed >>> 7), 0x9e3779b1));
  const below = (count) => Math.floor(random() * count);
  return { random, below, pick: (items) => items[below(items.length)] };
}

const AWKWARD = [
  ...'()[]{}<>|/\\_#%*=-.,;:!?@$&^~+\'" \t\n\r\0\u00a0\u0301\u2028\ufeffé語😀ε',
  ...['\n\n', '\r\n', '->', "''", '()', '<s>', '</s>', '<unk>', '-NONE-', '*T*-1', '__proto__', 'constructor', 'start'],
];
const NUMBERS = ['0', '1', '-1', '2', '0.5', '1e-320', '1e308', '1e999', '1/0', '0/0', 'NaN', '-inf', '99999999999'];

const TOKEN = /[\p{L}\p{N}.]+|[^]/gu;

function mutatedPieces(pieces: string[], strangers: string[], { below, pick }): string {
  const [at, other] = [below(pieces.length), below(pieces.length)];
  pick([
    () => pieces.splice(at, 1),
    () => pieces.splice(at, 1 + below(4)),
    () => pieces.splice(at, 0, pieces[other]),
    () => pieces.splice(at, 1, pieces[other]),
    () => ([pieces[at], pieces[other]] = [pieces[other], pieces[at]]),
    () => pieces.splice(at, 0, pick(strangers)),
    () => pieces.splice(at, 1, pick(strangers)),
    () => (below(2) ? pieces.splice(at) : pieces.splice(at, 0, ...Array(below(40)).fill(pieces[at]))),
  ])();
  return pieces.join('');
}

/** A few changes to characters, tokens, numbers or lines. `donors` are texts to borrow from. */
export function mutatedText(text: string, donors: string[], dice): string {
  const { below, pick } = dice;
  const linesOf = (own) => own.split(/(?<=\n)/);
  for (let left = 1 + below(4); left > 0; left--) {
    text = pick([
      () => mutatedPieces([...text], AWKWARD, dice),
      () => mutatedPieces(text.match(TOKEN) ?? [], AWKWARD, dice),
      () => mutatedPieces(text.match(TOKEN) ?? [], pick(donors).match(TOKEN), dice),
      () => mutatedPieces(linesOf(text), linesOf(pick(donors)), dice),
      () => text.replace(/\d[\d.]*/g, (number) => (below(6) ? number : pick(NUMBERS))),
    ])();
  }
  return text;
}

export function mutatedBytes(bytes: Buffer, { below, pick }): Buffer {
  const own = [...bytes];
  for (let left = below(4); left > 0; left--)
    own.splice(below(own.length), below(3), ...pick([[], [0], [below(256)], [0xef, 0xbb, 0xbf], [0xd8, 0xd8]]));
  return Buffer.from(own);
}

function placesIn(value): [holder: object, key: string][] {
  if (typeof value !== 'object' || value === null) return [];
  return Object.keys(value).flatMap((key) => [[value, key], ...placesIn(value[key])]);
}

/** Mostly changes that keep a value's type, since a schema stops the others at once. */
export function mutatedJson<Value>(original: Value, dice): Value {
  const { below, pick } = dice;
  const value = structuredClone(original);
  const places = placesIn(value);
  // Options and whole lists are few among the places, and come first in their holders.
  const outer = places.filter(([holder]) => !Array.isArray(holder));
  for (let left = 1 + below(3); left > 0; left--) {
    const [holder, key] = pick(below(3) ? places : outer);
    const old = holder[key];
    if (below(10) === 0) holder[key] = pick([null, undefined, '', [], {}, true, 0.5, '__proto__']);
    else if (typeof old === 'number') holder[key] = pick([0, 1, -1, old + 1, old - 1, 1000, 2 ** 31, 2 ** 53 - 1]);
    else if (typeof old === 'string')
      holder[key] = below(2) ? mutatedText(old, [old + 'x'], dice) : pick(['', ...AWKWARD]);
    else if (Array.isArray(old))
      old.splice(below(old.length), pick([0, 1, 1, Infinity]), ...pick([[], structuredClone(old.slice(-1))]));
  }
  return value;
}
