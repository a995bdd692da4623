import type { RefObject } from 'preact';
import { useLayoutEffect, useState } from 'preact/hooks';
import type { Size } from '../common/geometry';

/** Returns an element's outer size, which a scroll bar does not change. A hidden element keeps its last size. */
export function useSize(element: RefObject<HTMLElement | null>): Size {
  const [size, setSize] = useState<Size>({ width: window.innerWidth, height: window.innerHeight });
  useLayoutEffect(() => {
    const target = element.current;
    if (!target) return undefined;
    const update = (): void => {
      const { offsetWidth: width, offsetHeight: height } = target;
      if (width > 0) setSize((old) => (old.width === width && old.height === height ? old : { width, height }));
    };
    update();
    const observer = new ResizeObserver(update);
    observer.observe(target);
    return () => observer.disconnect();
  }, []);
  return size;
}
