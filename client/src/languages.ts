import type { FormatName } from '../../server/src/protocol/requests';

export const GRAMMAR_LANGUAGE = 'treellis-pcfg';
export const TREEBANK_LANGUAGE = 'treellis-trees';

export const LANGUAGE_OF_FORMAT = {
  pcfg: GRAMMAR_LANGUAGE,
  'word-tag': 'treellis-tagged',
  trees: TREEBANK_LANGUAGE,
  conllu: 'treellis-conllu',
  vertical: 'treellis-vertical',
} as const satisfies Record<Exclude<FormatName, 'text'>, string>;

export const LANGUAGES: string[] = Object.values(LANGUAGE_OF_FORMAT);

/** What VS Code makes of files that nobody has claimed. It takes a `.cfg` for a list of properties. */
export const UNCLAIMED_LANGUAGES = ['plaintext', 'properties'];

export const SAVED_MODEL_EXTENSION = 'treellis';
export const MODEL_EXTENSIONS = ['pcfg', 'pos', 'mrg', 'ptb', 'conllu', SAVED_MODEL_EXTENSION];

export type AnnotatedFormat = keyof typeof LANGUAGE_OF_FORMAT;

export function isAnnotatedFormat(format: string): format is AnnotatedFormat {
  return Object.hasOwn(LANGUAGE_OF_FORMAT, format);
}

interface InLanguage {
  languageId: string;
}

/** Whether the server holds a copy of the document. */
export function isSynchronised({ languageId }: InLanguage): boolean {
  return LANGUAGES.includes(languageId);
}

export function isGrammar({ languageId }: InLanguage): boolean {
  return languageId === GRAMMAR_LANGUAGE;
}

export function hasSentences(document: InLanguage): boolean {
  return isSynchronised(document) && !isGrammar(document);
}

/** A corpus of tagged words, as opposed to a treebank. */
export function isTaggedCorpus(document: InLanguage): boolean {
  return hasSentences(document) && document.languageId !== TREEBANK_LANGUAGE;
}
