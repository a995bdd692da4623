// Every command, with its menus and keys. `npm run manifest` writes them into package.json.
import * as when from './conditions';

/** Each is one of VS Code's menus, or a submenu of ours. */
export const MENUS = {
  editor: 'editor/context',
  title: 'editor/title',
  explorer: 'explorer/context',
  folder: 'treellis.folder',
  file: 'treellis.file',
  tree: 'treellis.tree',
} as const;

type Menu = keyof typeof MENUS;

/** A group with the place in it, as in `treellis@3`, and the condition under which the entry shows. */
type MenuEntry = [group: string, when?: string];

export interface Key {
  key: string;
  /** By default `key`, with Cmd for Ctrl. */
  mac?: string;
  /** By default the key works in the text, wherever the palette has the command. */
  when?: string;
}

interface Command {
  title: string;
  icon?: string;
  /** Whether, or under which condition, the command palette lists it. */
  palette: boolean | string;
  menus?: Partial<Record<Menu, MenuEntry>>;
  keys?: Key[];
  /**
   * A double click runs it once, since a second run would only say that nothing is left to do. The tree commands do not
   * have this: each run moves a node one step further.
   */
  runsOnce?: boolean;
}

type Commands = Record<string, Command>;

export const SUBMENUS: { id: Menu; label: string; parent: Menu; entry: MenuEntry }[] = [
  { id: 'folder', label: 'Treellis', parent: 'explorer', entry: ['treellis@9', 'explorerResourceIsFolder'] },
  {
    id: 'file',
    label: 'Treellis',
    parent: 'explorer',
    entry: ['treellis@9', `${when.ON_FILE} && resourceLangId =~ /^(plaintext$|treellis-)/ || ${when.ON_SAVED_MODEL}`],
  },
  { id: 'tree', label: 'Edit Tree', parent: 'editor', entry: ['treellis@9', when.IN_TREEBANK] },
];

// The commands are grouped by feature. Each feature's folder has a handler for every command of its group.

export const ANNOTATING = {
  'treellis.tagSelection': {
    title: 'Tag Selection',
    palette: when.IN_EDITOR,
    menus: { editor: ['treellis@1', `editorHasSelection || ${when.IN_TEXT}`] },
    keys: [{ key: 'ctrl+k shift+t', when: 'editorTextFocus' }],
    runsOnce: true,
  },
  'treellis.parseSelection': {
    title: 'Parse Selection',
    palette: when.IN_EDITOR,
    menus: { editor: ['treellis@2', `editorHasSelection || ${when.IN_TEXT}`] },
    keys: [{ key: 'ctrl+k shift+p', when: 'editorTextFocus' }],
    runsOnce: true,
  },
  'treellis.tagSentence': { title: 'Tag Sentence', palette: when.IN_TAGGED, runsOnce: true },
  'treellis.parseInPlace': {
    title: 'Parse Sentence in Place',
    palette: when.IN_TREEBANK,
    menus: { tree: ['3_sentences@3'] },
    runsOnce: true,
  },
  'treellis.tagUntagged': {
    title: 'Tag All Untagged Sentences',
    palette: when.IN_TAGGED,
    menus: { editor: ['treellis@8', when.IN_TAGGED] },
    keys: [{ key: 'ctrl+k shift+u' }],
    runsOnce: true,
  },
  'treellis.nextDoubt': {
    title: 'Next Doubtful Word',
    palette: when.IN_TAGGED,
    keys: [{ key: 'alt+n', mac: 'ctrl+cmd+n' }],
  },
  'treellis.previousDoubt': {
    title: 'Previous Doubtful Word',
    palette: when.IN_TAGGED,
    keys: [{ key: 'shift+alt+n', mac: 'ctrl+shift+cmd+n' }],
  },
  'treellis.nextUnreviewed': {
    title: 'Next Unreviewed Sentence',
    palette: when.IN_CORPUS,
    keys: [{ key: 'alt+u', mac: 'ctrl+cmd+u' }],
  },
  'treellis.previousUnreviewed': {
    title: 'Previous Unreviewed Sentence',
    palette: when.IN_CORPUS,
    keys: [{ key: 'shift+alt+u', mac: 'ctrl+shift+cmd+u' }],
  },
  'treellis.acceptTags': {
    title: 'Accept Tags or Tree',
    palette: when.IN_CORPUS,
    menus: { editor: ['treellis@9', when.IN_CORPUS] },
    keys: [{ key: 'ctrl+k shift+a' }],
    runsOnce: true,
  },
  'treellis.acceptAll': { title: 'Accept All Unreviewed Sentences…', palette: when.IN_CORPUS, runsOnce: true },
  'treellis.findLeastSure': {
    title: 'Find Least Sure Sentence',
    palette: when.IN_TAGGED,
    keys: [{ key: 'ctrl+k shift+l' }],
  },
} satisfies Commands;

export const TREES = {
  'treellis.wrap': {
    title: 'Wrap in Phrase…',
    palette: when.IN_TREEBANK,
    menus: { tree: ['1_nodes@1'] },
    keys: [{ key: 'ctrl+k shift+w' }],
  },
  'treellis.relabel': {
    title: 'Relabel…',
    palette: when.IN_TREEBANK,
    menus: { tree: ['1_nodes@2'] },
    keys: [{ key: 'ctrl+k shift+r' }],
  },
  'treellis.unwrap': {
    title: 'Unwrap',
    palette: when.IN_TREEBANK,
    menus: { tree: ['1_nodes@3'] },
    keys: [{ key: 'ctrl+k shift+u' }],
  },
  'treellis.attachHigher': {
    title: 'Attach Higher',
    palette: when.IN_TREEBANK,
    menus: { tree: ['2_attachment@1'] },
    keys: [{ key: 'ctrl+k shift+up' }],
  },
  'treellis.attachLowerLeft': {
    title: 'Attach Lower, to the Left',
    palette: when.IN_TREEBANK,
    menus: { tree: ['2_attachment@2'] },
    keys: [{ key: 'ctrl+k shift+left' }],
  },
  'treellis.attachLowerRight': {
    title: 'Attach Lower, to the Right',
    palette: when.IN_TREEBANK,
    menus: { tree: ['2_attachment@3'] },
    keys: [{ key: 'ctrl+k shift+right' }],
  },
  'treellis.moveNode': {
    title: 'Move Node To…',
    palette: when.IN_TREEBANK,
    menus: { tree: ['2_attachment@4'] },
    keys: [{ key: 'ctrl+k shift+m' }],
  },
  'treellis.splitSentence': {
    title: 'Split Sentence',
    palette: when.IN_TREEBANK,
    menus: { tree: ['3_sentences@1'] },
    keys: [{ key: 'ctrl+k shift+s' }],
  },
  'treellis.joinSentences': {
    title: 'Join with Next Sentence',
    palette: when.IN_TREEBANK,
    menus: { tree: ['3_sentences@2'] },
    keys: [{ key: 'ctrl+k shift+j' }],
  },
  'treellis.reparseAround': {
    title: 'Re-parse Around This Constituent',
    palette: when.IN_TREEBANK,
    menus: { tree: ['3_sentences@3'] },
    runsOnce: true,
  },
  'treellis.formatPenn': {
    title: 'Format as Penn Style',
    palette: when.IN_TREEBANK,
    menus: { tree: ['4_layout@1'] },
    runsOnce: true,
  },
  'treellis.formatOnePerLine': {
    title: 'Format as One Tree per Line',
    palette: when.IN_TREEBANK,
    menus: { tree: ['4_layout@2'] },
    runsOnce: true,
  },
} satisfies Commands;

export const GRAMMARS = {
  'treellis.parseSentence': {
    title: 'Parse a Sentence…',
    palette: `${when.IN_PCFG} || ${when.IN_TREEBANK}`,
    menus: {
      editor: ['treellis@6', `${when.IN_PCFG} || ${when.IN_TREEBANK}`],
      explorer: ['treellis@4', `${when.ON_FILE} && resourceLangId =~ /^treellis-(pcfg|trees)$/`],
    },
  },
  'treellis.decodeSentence': {
    title: 'Decode a Sequence…',
    palette: when.IN_HMM,
    menus: { editor: ['treellis@6', when.IN_HMM], file: ['2_model@1', 'resourceLangId == treellis-hmm'] },
  },
  'treellis.showAutomaton': {
    title: 'Show Automaton',
    palette: `${when.IN_GRAMMAR} || ${when.HAS_MODEL}`,
    menus: {
      editor: ['treellis@6', when.IN_HMM],
      file: ['2_model@2', `${when.ON_GRAMMAR} || resourceExtname == .treellis`],
    },
  },
  'treellis.normalise': {
    title: 'Normalise Grammar',
    palette: when.IN_GRAMMAR,
    menus: {
      editor: ['treellis@7', when.IN_GRAMMAR],
      explorer: ['treellis@5', `${when.ON_FILE} && ${when.ON_GRAMMAR}`],
    },
    runsOnce: true,
  },
  'treellis.toProbabilities': { title: 'Convert Counts to Probabilities', palette: when.IN_GRAMMAR, runsOnce: true },
  'treellis.toNormalForm': {
    title: 'Convert to Chomsky Normal Form',
    palette: when.IN_PCFG,
    menus: { file: ['2_model@4', when.ON_PCFG] },
    runsOnce: true,
  },
  'treellis.removeUselessRules': {
    title: 'Remove Useless Rules',
    palette: when.IN_PCFG,
    menus: { file: ['2_model@4', when.ON_PCFG] },
    runsOnce: true,
  },
  'treellis.findRuleUses': { title: 'Find Trees That Use This Rule', palette: when.IN_PCFG },
  'treellis.showUses': { title: 'Show Uses of Symbol', palette: when.IN_GRAMMAR },
  'treellis.showExpectation': { title: 'Show Chart of Test Sentence', palette: when.IN_GRAMMAR },
  'treellis.reestimate': {
    title: 'Re-estimate…',
    palette: 'editorLangId =~ /^(plaintext|treellis-(pcfg|hmm|tagged|vertical|conllu|trees))$/',
    menus: { folder: ['treellis_sequences@6'], file: ['2_model@4', 'resourceExtname != .arpa'] },
  },
  'treellis.applyReestimation': {
    title: 'Apply Re-estimated Numbers',
    icon: '$(check)',
    palette: when.IN_PROPOSAL,
    menus: { title: ['navigation@0', when.IN_PROPOSAL] },
    runsOnce: true,
  },
} satisfies Commands;

export const TRAINING = {
  'treellis.trainTagger': {
    title: 'Train Tagger',
    palette: when.IN_CORPUS,
    menus: { explorer: ['treellis@1', `${when.ON_FILE} && ${when.ON_CORPUS}`], folder: ['treellis@1'] },
  },
  'treellis.trainGrammar': {
    title: 'Train Grammar',
    palette: when.IN_TREEBANK,
    menus: { explorer: ['treellis@2', `${when.ON_FILE} && ${when.ON_TREEBANK}`], folder: ['treellis@2'] },
    runsOnce: true,
  },
  'treellis.trainParser': {
    title: 'Train Parser…',
    palette: when.IN_TREEBANK,
    menus: { explorer: ['treellis@2', `${when.ON_FILE} && ${when.ON_TREEBANK}`], folder: ['treellis@2'] },
  },
  'treellis.trainModel': {
    title: 'Train Model…',
    palette: when.IN_TEXT,
    menus: { folder: ['treellis_sequences@1'], file: ['1_sentences@1', when.ON_TEXT] },
  },
  'treellis.saveModel': {
    title: 'Save Model…',
    palette: `${when.IN_TEXT} || ${when.HAS_MODEL}`,
    menus: { explorer: ['treellis@7', `${when.ON_FILE} && ${when.ON_CORPUS}`], folder: ['treellis@5'] },
  },
  'treellis.exportModel': {
    title: 'Export Model…',
    palette: `${when.IN_ANY_MODEL} || ${when.HAS_MODEL}`,
    menus: { folder: ['treellis_sequences@9'], file: ['2_model@7', 'resourceExtname != .arpa'] },
  },
} satisfies Commands;

export const MODELS = {
  'treellis.chooseModel': { title: 'Choose Model…', palette: true },
  'treellis.useAsModel': {
    title: 'Use as Model',
    palette: when.IN_OURS,
    menus: {
      explorer: ['treellis@6', `${when.ON_FILE} && resourceLangId =~ /^treellis-/ || ${when.ON_SAVED_MODEL}`],
      folder: ['treellis@4'],
    },
  },
  'treellis.useAsLanguageModel': {
    title: 'Use as Language Model',
    palette: when.IN_ANY_MODEL,
    menus: { folder: ['treellis_sequences@8'], file: ['2_model@6'] },
  },
  'treellis.scoreSelection': {
    title: 'Score Selection',
    palette: when.IN_EDITOR,
    menus: { editor: ['treellis@2', `editorHasSelection || ${when.IN_TEXT}`] },
  },
  'treellis.classify': {
    title: 'Classify Selection or Document…',
    palette: when.IN_EDITOR,
    menus: { file: ['1_sentences@5', when.ON_TEXT] },
  },
} satisfies Commands;

export const REPORTS = {
  'treellis.evaluate': {
    title: 'Evaluate',
    palette: when.IN_CORPUS,
    menus: { explorer: ['treellis@3', `${when.ON_FILE} && ${when.ON_CORPUS}`], folder: ['treellis@3'] },
  },
  'treellis.evaluateHeldOut': {
    title: 'Evaluate on Held-Out Sentences…',
    palette: when.IN_TEXT,
    menus: { folder: ['treellis_sequences@2'], file: ['1_sentences@2', when.ON_TEXT] },
  },
  'treellis.evaluateOn': {
    title: 'Evaluate on a File…',
    palette: `${when.IN_ANY_MODEL} || ${when.HAS_MODEL}`,
    menus: { folder: ['treellis_sequences@7'], file: ['2_model@5'] },
  },
  'treellis.crossValidate': {
    title: 'Cross-Validate Tagger…',
    palette: when.IN_CORPUS,
    menus: { folder: ['treellis_reports@4'], file: ['0_reports@4', when.ON_CORPUS] },
  },
  'treellis.compareSmoothings': {
    title: 'Compare Smoothings…',
    palette: when.IN_TEXT,
    menus: { folder: ['treellis_sequences@3'], file: ['1_sentences@3', when.ON_TEXT] },
  },
  'treellis.sweepAlpha': {
    title: 'Sweep α (Alpha)…',
    palette: when.IN_TEXT,
    menus: { folder: ['treellis_sequences@4'], file: ['1_sentences@4', when.ON_TEXT] },
  },
  'treellis.sample': {
    title: 'Sample Sentences',
    palette: `${when.IN_ANY_MODEL} || ${when.HAS_MODEL}`,
    menus: { folder: ['treellis_sequences@5'], file: ['2_model@3'] },
  },
  'treellis.compareAnnotations': {
    title: 'Compare Annotations…',
    palette: when.IN_CORPUS,
    menus: { folder: ['treellis_reports@5'], file: ['0_reports@5', when.ON_CORPUS] },
  },
  'treellis.showOverview': {
    title: 'Show Corpus Overview',
    palette: when.IN_TEXT,
    menus: { folder: ['treellis_reports@1'], file: ['0_reports@1', when.ON_TEXT] },
  },
  'treellis.findCollocations': {
    title: 'Find Collocations…',
    palette: when.IN_TEXT,
    menus: { folder: ['treellis_reports@2'], file: ['0_reports@2', when.ON_TEXT] },
  },
  'treellis.findTranslations': {
    title: 'Find Translation Pairs…',
    palette: when.IN_TEXT,
    menus: { folder: ['treellis_reports@3'], file: ['0_reports@3', when.ON_TEXT] },
  },
} satisfies Commands;

export const SEARCH = {
  'treellis.search': {
    title: 'Search…',
    palette: when.IN_TEXT,
    menus: { folder: ['treellis_query@1'], file: ['0_query@1', when.ON_TEXT] },
    keys: [{ key: 'ctrl+k shift+f', when: `editorTextFocus && ${when.IN_CORPUS}` }],
  },
  'treellis.rewrite': {
    title: 'Rewrite…',
    palette: when.IN_TEXT,
    menus: { folder: ['treellis_query@2'], file: ['0_query@2', when.ON_TEXT] },
  },
} satisfies Commands;

export const PANEL = {
  'treellis.showTrellis': {
    title: 'Show Trellis',
    palette: when.IN_CORPUS,
    menus: { editor: ['treellis@3', when.IN_CORPUS] },
  },
  'treellis.showChart': {
    title: 'Show Chart',
    palette: when.IN_CORPUS,
    menus: { editor: ['treellis@4', when.IN_CORPUS] },
  },
  'treellis.showTree': {
    title: 'Show Tree',
    palette: when.IN_TREEBANK,
    menus: { editor: ['treellis@5', when.IN_TREEBANK] },
  },
  'treellis.compareWithParser': {
    title: 'Compare with Parser',
    palette: when.IN_TREEBANK,
    menus: { editor: ['treellis@8', when.IN_TREEBANK] },
    keys: [{ key: 'ctrl+k shift+c' }],
  },
  'treellis.audit': {
    title: 'Find Likely Errors',
    palette: when.IN_CORPUS,
    menus: { explorer: ['treellis@3', `${when.ON_FILE} && ${when.ON_CORPUS}`], folder: ['treellis@3'] },
  },
  'treellis.dismissSuspect': { title: 'Dismiss Likely Error', palette: false },
  'treellis.exportSvg': { title: 'Export as SVG…', palette: when.HAS_DRAWING },
  'treellis.exportPng': { title: 'Export as PNG…', palette: when.HAS_DRAWING },
  'treellis.exportLatex': {
    title: 'Export as LaTeX…',
    palette: 'treellis.panelIsOpen && treellis.shown =~ /^(chart|no-parse|tree|comparison|report)$/',
  },
  'treellis.exportCsv': {
    title: 'Export as CSV…',
    palette: 'treellis.panelIsOpen && treellis.shown =~ /^(report|concordance)$/',
  },
  'treellis.undo': {
    title: 'Undo in the Panel’s Document',
    palette: false,
    keys: [{ key: 'ctrl+z', when: when.IN_PANEL }],
  },
  'treellis.redo': {
    title: 'Redo in the Panel’s Document',
    palette: false,
    keys: [
      { key: 'ctrl+shift+z', mac: 'shift+cmd+z', when: when.IN_PANEL },
      { key: 'ctrl+y', when: when.IN_PANEL },
    ],
  },
  'treellis.save': {
    title: 'Save the Panel’s Document',
    palette: false,
    keys: [{ key: 'ctrl+s', when: when.IN_PANEL }],
  },
} satisfies Commands;

export const OPENING = {
  'treellis.openAs': {
    title: 'Open as Corpus or Grammar',
    palette: when.IN_EDITOR,
    menus: {
      explorer: [
        'treellis@8',
        `${when.ON_FILE} && resourceExtname =~ /^\\.(gr|lt|psd|tt|iob|conll|vrt)$/ && resourceLangId == plaintext`,
      ],
      file: ['0_open@1', 'resourceLangId == plaintext && resourceExtname != .treellis && resourceExtname != .arpa'],
    },
  },
  'treellis.reopenWithEncoding': { title: 'Reopen with Encoding', palette: false },
} satisfies Commands;

export const HELP = {
  'treellis.explainDiagnostic': { title: 'Explain Diagnostic', palette: false },
  'treellis.getStarted': { title: 'Get Started', palette: true },
  'treellis.openManual': { title: 'Open Manual', palette: true },
  'treellis.tryStep': { title: 'Try a Step of the Walkthrough', palette: false, runsOnce: true },
} satisfies Commands;

export const COMMANDS: Commands = {
  ...ANNOTATING,
  ...TREES,
  ...GRAMMARS,
  ...TRAINING,
  ...MODELS,
  ...REPORTS,
  ...SEARCH,
  ...PANEL,
  ...OPENING,
  ...HELP,
};
