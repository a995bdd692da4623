import type { JSX } from 'preact';
import type { Zoom } from '../hooks/useZoom';
import { IconButton } from './IconButton';

export function ZoomButtons({ zoom, figure }: { zoom: Zoom; figure: 'automaton' | 'chart' | 'tree' }): JSX.Element {
  return (
    <div class="button-group" role="group" aria-label={`Zoom the ${figure}`}>
      <IconButton icon="zoomOut" label="Zoom out" disabled={!zoom.canZoomOut} onClick={zoom.zoomOut} />
      <IconButton icon="zoomIn" label="Zoom in" disabled={!zoom.canZoomIn} onClick={zoom.zoomIn} />
      <IconButton icon="fit" label="Zoom to fit" onClick={zoom.fit} />
    </div>
  );
}
