import { largest, type Size } from '../common/geometry';
import type { Placement } from './ranks';

const MIN_RADIUS = 190;
const GAP = 8;
/** A panel is wider than it is high. */
const STRETCH = 1.3;

/**
 * Places states in a ring. This suits a model in which most states lead to most others, so that columns would mean
 * nothing. The first state is on the side where reading starts.
 */
export function placeInRing(sizes: ReadonlyMap<number, Size>, rightToLeft: boolean): Placement {
  const width = largest([...sizes.values()].map((size) => size.width)) + GAP;
  const height = largest([...sizes.values()].map((size) => size.height)) + GAP;
  const angle = (2 * Math.PI) / sizes.size;
  // Neighbours that are a box's diagonal apart cannot overlap.
  const radius = Math.max(MIN_RADIUS, Math.hypot(width / STRETCH, height) / (2 * Math.sin(angle / 2)));
  const size = { width: 2 * radius * STRETCH + width, height: 2 * radius + height };
  const centres = [...sizes.keys()].map((state, place) => {
    const x = size.width / 2 + (rightToLeft ? 1 : -1) * radius * STRETCH * Math.cos(place * angle);
    return [state, { x, y: size.height / 2 - radius * Math.sin(place * angle) }] as const;
  });
  return { ...size, centres: new Map(centres), ways: new Map() };
}
