export const GRAMMAR_LANGUAGE = 'treellis-pcfg';
export const CORPUS_LANGUAGE = 'treellis-tagged';
export const TREEBANK_LANGUAGE = 'treellis-trees';

export const LANGUAGES = [GRAMMAR_LANGUAGE, CORPUS_LANGUAGE, TREEBANK_LANGUAGE];

export const SAVED_MODEL_EXTENSION = 'treellis';
export const MODEL_EXTENSIONS = ['pcfg', 'pos', 'mrg', 'ptb', SAVED_MODEL_EXTENSION];

interface InLanguage {
  languageId: string;
}

/** Whether the server holds a copy of the document. */
export function isSynchronised({ languageId }: InLanguage): boolean {
  return LANGUAGES.includes(languageId);
}

export function hasSentences({ languageId }: InLanguage): boolean {
  return languageId === CORPUS_LANGUAGE || languageId === TREEBANK_LANGUAGE;
}
