import type { ExportFormat } from '../../../server/src/protocol/panel';
import { textMeasurer } from '../common/measure';
import type { Send } from '../shell/host';
import { fileNameOf, type ExportOffers } from './offers';
import { toPng } from './png';
import { onPaper, PRINT_FONT } from './scene';
import { toSvg } from './svg';

export interface ExportChoice {
  format: ExportFormat;
  to: 'file' | 'clipboard';
}

const FILE_TYPES: Record<ExportFormat, { extension: string; type: string }> = {
  svg: { extension: 'svg', type: 'image/svg+xml' },
  png: { extension: 'png', type: 'image/png' },
  forest: { extension: 'tex', type: 'application/x-tex' },
  csv: { extension: 'csv', type: 'text/csv' },
};

export function isPicture(format: ExportFormat): format is 'svg' | 'png' {
  return format === 'svg' || format === 'png';
}

function contentOf(offers: ExportOffers, format: ExportFormat): string | undefined {
  if (!isPicture(format)) return offers[format]?.();
  const scene = onPaper(offers.scene((style) => textMeasurer(style, PRINT_FONT)));
  return format === 'png' ? toPng(scene) : toSvg(scene, `${offers.noun}: ${offers.words().join(' ')}`);
}

function download(content: string, format: ExportFormat, name: string): void {
  const { extension, type } = FILE_TYPES[format];
  const data = format === 'png' ? Uint8Array.from(atob(content), (byte) => byte.charCodeAt(0)) : content;
  const link = document.createElement('a');
  link.href = URL.createObjectURL(new Blob([data], { type }));
  link.download = `${name}.${extension}`;
  link.click();
  URL.revokeObjectURL(link.href);
}

/** Saves or copies an export through the host, or through the browser if there is no host. */
export function deliver(offers: ExportOffers, { format, to }: ExportChoice, send: Send | null): void {
  if (format === 'csv' && offers.requestCsv) return offers.requestCsv(to, fileNameOf(offers));
  const [content, name] = [contentOf(offers, format), fileNameOf(offers)];
  if (content === undefined) return;
  if (send) send({ type: 'export', format, content, name, to });
  else if (to === 'clipboard') navigator.clipboard.writeText(content).catch(() => download(content, format, name));
  else download(content, format, name);
}
