// The `when` clauses that several commands share.

export const IN_EDITOR = 'editorIsOpen';
export const IN_TAGGED = 'editorLangId =~ /^treellis-(tagged|vertical|conllu)$/';
export const IN_TREEBANK = 'editorLangId == treellis-trees';
/** A tagged corpus or a treebank. */
export const IN_CORPUS = 'editorLangId =~ /^treellis-(tagged|vertical|conllu|trees)$/';
/** A corpus or plain text. */
export const IN_TEXT = 'editorLangId =~ /^(plaintext|treellis-(tagged|vertical|conllu|trees))$/';
export const IN_PCFG = 'editorLangId == treellis-pcfg';
export const IN_HMM = 'editorLangId == treellis-hmm';
/** An `.hmm` file is written in rules too. */
export const IN_GRAMMAR = 'editorLangId =~ /^treellis-(pcfg|hmm)$/';
export const IN_OURS = 'editorLangId =~ /^treellis-/';
/** Plain text can serve as a language model. */
export const IN_ANY_MODEL = 'editorLangId =~ /^(plaintext$|treellis-)/';
/** The diff of a re-estimation. */
export const IN_PROPOSAL = 'resourceScheme == treellis-proposal';
/** `inputFocus` would be shorter, but it stays true for a moment after the focus has left the text. */
export const IN_PANEL =
  "activeWebviewPanelId == 'treellis.panel' && !inQuickOpen && !sideBarFocus && !panelFocus && !auxiliaryBarFocus";
export const HAS_MODEL = 'treellis.hasModel';
export const HAS_DRAWING = 'treellis.panelIsOpen && treellis.shown && treellis.shown != audit';

// The conditions from here on are about what was clicked in the Explorer.
export const ON_FILE = '!explorerResourceIsFolder';
export const ON_CORPUS = 'resourceLangId =~ /^treellis-(tagged|vertical|conllu|trees)$/';
/** VS Code takes a saved model and an ARPA file for plain text. */
export const ON_TEXT =
  'resourceLangId =~ /^(plaintext|treellis-(tagged|vertical|conllu|trees))$/ && resourceExtname != .treellis && resourceExtname != .arpa';
export const ON_TREEBANK = 'resourceLangId == treellis-trees';
export const ON_PCFG = 'resourceLangId == treellis-pcfg';
export const ON_GRAMMAR = 'resourceLangId =~ /^treellis-(pcfg|hmm)$/';
export const ON_SAVED_MODEL = 'resourceExtname =~ /^\\.(treellis|arpa)$/';
