import type { MeasurerOf, Scene } from './scene';

/** What a drawing can be exported as. Nothing is made until it is asked for. */
export interface ExportOffers {
  /** What is exported, such as `tree` or `trellis`. */
  noun: string;
  words: () => string[];
  scene: (measurerOf: MeasurerOf) => Scene;
  forest?: () => string;
  csv?: () => string;
  /** Asks the host to export the CSV of all rows. It is set if the view holds only some of them. */
  requestCsv?: (to: 'file' | 'clipboard', name: string) => void;
}

/** Builds a file name such as `tree-the-owls-hoot`, from characters that every file system accepts. */
export function fileNameOf({ noun, words }: ExportOffers): string {
  const parts =
    words()
      .slice(0, 12)
      .join(' ')
      .toLowerCase()
      .match(/[\p{L}\p{M}\p{N}]{1,16}/gu) ?? [];
  return [noun, ...parts.slice(0, 3)].join('-');
}
