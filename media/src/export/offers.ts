import type { MeasurerOf, Scene } from './scene';

/** What a drawing can be exported as. Nothing is made until it is asked for. */
export interface ExportOffers {
  /** `tree`, `trellis`. */
  noun: string;
  words: () => string[];
  scene: (measurerOf: MeasurerOf) => Scene;
  forest?: () => string;
  csv?: () => string;
  /** Where the view holds only a part of the rows: asks the host to export the CSV of all. */
  requestCsv?: (to: 'file' | 'clipboard', name: string) => void;
}

/** `tree-the-owls-hoot`, of characters that any file system takes. */
export function fileNameOf({ noun, words }: ExportOffers): string {
  const parts =
    words()
      .slice(0, 12)
      .join(' ')
      .toLowerCase()
      .match(/[\p{L}\p{M}\p{N}]{1,16}/gu) ?? [];
  return [noun, ...parts.slice(0, 3)].join('-');
}
