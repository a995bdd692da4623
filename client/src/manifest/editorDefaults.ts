import { type AnnotatedFormat, LANGUAGE_OF_FORMAT } from '../../../server/src/protocol/languages';

type Values = Record<string, unknown>;

const IN_EVERY_LANGUAGE: Values = {
  // Corpora are full of characters that a programmer's file would not have.
  'editor.unicodeHighlight.ambiguousCharacters': false,
  'editor.unicodeHighlight.nonBasicASCII': false,
  'editor.unicodeHighlight.invisibleCharacters': false,
  'editor.wordBasedSuggestions': 'off',
  'editor.quickSuggestions': { other: 'off', comments: 'off', strings: 'off' },
  // VS Code would cut off the hints of a long sentence.
  'editor.inlayHints.maximumLength': 0,
  'editor.semanticHighlighting.enabled': true,
  'editor.acceptSuggestionOnEnter': 'smart',
  'editor.suggest.insertMode': 'replace',
  'editor.suggestSelection': 'first',
  'editor.snippetSuggestions': 'bottom',
};

/** Next Doubtful Word selects a tag, which would light up all over the file. */
const IN_TAGGED: Values = { 'editor.selectionHighlight': false };

const IN_COLUMNS: Values = {
  ...IN_TAGGED,
  'editor.insertSpaces': false,
  'editor.detectIndentation': false,
  'editor.wordWrap': 'off',
};

const BY_FORMAT: Record<AnnotatedFormat, Values> = {
  pcfg: {},
  hmm: {},
  'word-tag': {
    ...IN_TAGGED,
    'editor.wordWrap': 'on',
    // A line never breaks between a word and its tag.
    'editor.wordWrapBreakAfterCharacters': ' \t',
    'editor.wordWrapBreakBeforeCharacters': '',
  },
  trees: {},
  // A CoNLL-U file must end with a blank line.
  conllu: { ...IN_COLUMNS, 'editor.tabSize': 8, 'files.trimFinalNewlines': false },
  vertical: { ...IN_COLUMNS, 'editor.tabSize': 16 },
};

const CORPUS_FORMATS: AnnotatedFormat[] = ['word-tag', 'trees', 'conllu', 'vertical'];

/** The `configurationDefaults` of the manifest: what we change in VS Code's own settings. */
export function editorDefaults(): Values {
  const boldWords = CORPUS_FORMATS.map((format): [string, Values] => [
    `variable:${LANGUAGE_OF_FORMAT[format]}`,
    { bold: true },
  ]);
  const byLanguage = Object.entries(BY_FORMAT).map(([format, values]): [string, Values] => [
    `[${LANGUAGE_OF_FORMAT[format as AnnotatedFormat]}]`,
    { ...IN_EVERY_LANGUAGE, ...values },
  ]);
  return {
    'workbench.editor.autoLockGroups': { 'mainThreadWebview-treellis.panel': true },
    'editor.semanticTokenColorCustomizations': { rules: Object.fromEntries(boldWords) },
    ...Object.fromEntries(byLanguage),
  };
}
