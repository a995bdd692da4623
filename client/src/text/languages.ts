import { type AnnotatedFormat, LANGUAGE_OF_FORMAT } from '../../../server/src/protocol/languages';
import type { FormatName } from '../../../server/src/protocol/request-parts';
import type { Lines } from './ranges';

export const { pcfg: GRAMMAR_LANGUAGE, hmm: MARKOV_LANGUAGE } = LANGUAGE_OF_FORMAT;

export const LANGUAGES: string[] = Object.values(LANGUAGE_OF_FORMAT);

export const PLAIN_LANGUAGE = 'plaintext';

/** The languages that VS Code gives to files that no extension has claimed. It treats `.cfg` as a properties file. */
export const UNCLAIMED_LANGUAGES = [PLAIN_LANGUAGE, 'properties'];

export const SAVED_MODEL_EXTENSION = 'treellis';
export const MODEL_EXTENSIONS = ['pcfg', 'hmm', 'pos', 'mrg', 'ptb', 'conllu', 'arpa', SAVED_MODEL_EXTENSION];

export function isAnnotatedFormat(format: string): format is AnnotatedFormat {
  return Object.hasOwn(LANGUAGE_OF_FORMAT, format);
}

/** Whether the format is a corpus, a treebank or plain text, and not a model. */
export function holdsSentences(format: FormatName | 'model'): boolean {
  return !['pcfg', 'hmm', 'arpa', 'model'].includes(format);
}

interface InLanguage {
  languageId: string;
}

/** Whether the server holds a copy of the document. */
export function isSynchronised({ languageId }: InLanguage): boolean {
  return LANGUAGES.includes(languageId);
}

/** The protein profiles of HMMER and HH-suite, and HTK's acoustic models, are `.hmm` files too. */
export function isForeignHmm(document: InLanguage & Lines): boolean {
  return document.languageId === MARKOV_LANGUAGE && /^(?:HMMER\d|HHsearch |~[oh]\b)/.test(document.lineAt(0).text);
}

/** Whether the document is a reason to start the server and to take up room in the status bar. */
export function isOurs(document: InLanguage & Lines): boolean {
  return isSynchronised(document) && !isForeignHmm(document);
}

/** Whether the document is a grammar or a Markov model, which is also written in rules. */
export function isGrammar({ languageId }: InLanguage): boolean {
  return languageId === GRAMMAR_LANGUAGE || languageId === MARKOV_LANGUAGE;
}

export function hasSentences(document: InLanguage): boolean {
  return isSynchronised(document) && !isGrammar(document);
}

/** Whether the document is a corpus of tagged words, and not a treebank. */
export function isTaggedCorpus(document: InLanguage): boolean {
  return hasSentences(document) && document.languageId !== LANGUAGE_OF_FORMAT.trees;
}
