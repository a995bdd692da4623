import type { Progress } from '../../protocol/notifications';

const INTERVAL_MS = 100;
/** A longer curve grows too fast to be sent whole at every new point. A parser's curve stays below this length. */
const MAX_URGENT_POINTS = 128;

/**
 * Limits progress reports to a few per second. A busy worker cannot send a dropped report later, so a new point of a
 * curve, which may be the last, is sent at once. So are a search's hits.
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
