/**
 * A 30-bit hash. Features are hashes because building strings would double the training time. Saved taggers depend on
 * these values.
 */
export function mix(hash: number, value: number): number {
  const product = Math.imul(Math.imul(hash, 0x2c1b3c6d) ^ value, 0x297a2d39);
  return (product ^ (product >>> 15)) >> 2;
}

export function mixText(hash: number, text: string): number {
  for (let index = 0; index < text.length; index++) hash = mix(hash, text.charCodeAt(index));
  return hash;
}
