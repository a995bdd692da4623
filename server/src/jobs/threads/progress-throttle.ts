import type { Progress } from '../../protocol/notifications';

const INTERVAL_MS = 100;
/** A longer curve grows too fast to be sent whole at every point. A parser's stays below this. */
const MAX_URGENT_POINTS = 128;

/**
 * Passes on a few reports a second. A busy worker cannot send a dropped one later, so a new point of a curve, which
 * may be its last, goes at once, and so do a search's hits.
 */
export function throttled(send: (progress: Progress) => void, now = Date.now): (progress: Progress) => void {
  let [sentAt, sentPoints] = [-Infinity, 0];
  return (progress) => {
    const points = progress.curve?.points.length ?? sentPoints;
    const isUrgent = points !== sentPoints && points <= MAX_URGENT_POINTS;
    if (!isUrgent && !progress.hits && now() - sentAt < INTERVAL_MS) return;
    [sentAt, sentPoints] = [now(), points];
    send(progress);
  };
}
