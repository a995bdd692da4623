import type { ComponentChildren, JSX } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';

interface Props {
  estimatedHeight: number;
  /** The block is drawn even when it is out of sight, for example because it has the focus. */
  required: boolean;
  draw: () => ComponentChildren;
}

/** A stretch of a long list that is drawn only near the visible part of its parent, and otherwise keeps its height. */
export function LazyBlock({ estimatedHeight, required, draw }: Props): JSX.Element {
  const element = useRef<HTMLDivElement | null>(null);
  const [seen, setSeen] = useState<{ isNear: boolean; height?: number }>({ isNear: false });
  useLayoutEffect(() => {
    const block = element.current;
    if (!block) return undefined;
    const observer = new IntersectionObserver(
      (entries) => setSeen({ isNear: entries[entries.length - 1].isIntersecting, height: block.offsetHeight }),
      { root: block.parentElement, rootMargin: '400px' },
    );
    observer.observe(block);
    return () => observer.disconnect();
  }, []);
  const isDrawn = seen.isNear || required;
  return (
    <div ref={element} role="presentation" style={{ height: isDrawn ? 'auto' : `${seen.height || estimatedHeight}px` }}>
      {isDrawn && draw()}
    </div>
  );
}
