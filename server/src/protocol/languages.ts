import type { FormatName } from './request-parts';

/** The editor's language id for each format that has one. */
export const LANGUAGE_OF_FORMAT = {
  pcfg: 'treellis-pcfg',
  hmm: 'treellis-hmm',
  'word-tag': 'treellis-tagged',
  trees: 'treellis-trees',
  conllu: 'treellis-conllu',
  vertical: 'treellis-vertical',
} as const satisfies Record<Exclude<FormatName, 'arpa' | 'text'>, string>;

export type AnnotatedFormat = keyof typeof LANGUAGE_OF_FORMAT;

export function formatOfLanguage(languageId: string): AnnotatedFormat | undefined {
  const formats = Object.keys(LANGUAGE_OF_FORMAT) as AnnotatedFormat[];
  return formats.find((format) => LANGUAGE_OF_FORMAT[format] === languageId);
}
