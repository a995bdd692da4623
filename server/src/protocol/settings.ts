import { MAX_ORDER, type Smoothing } from './training';

/** What `--format` and the `files` setting take: a format, or one layout of inline tags. */
export const FORMAT_CHOICES = [
  'word-tag',
  'word_tag',
  'word|tag',
  'penn-pos',
  'vertical',
  'conllu',
  'trees',
  'pcfg',
  'hmm',
  'arpa',
  'text',
] as const;

/** Options that override what is detected about a file. */
export interface ReadOptions {
  format?: (typeof FORMAT_CHOICES)[number];
  /** Any name that iconv knows. It applies to bytes, and not to text that is already decoded. */
  encoding?: string;
  /** Where the tags are: `upos` or `xpos` in CoNLL-U, or a column number from 1. */
  column?: string | number;
}

/** From the worst to the mildest. */
export const SEVERITIES = ['error', 'warning', 'info', 'hint'] as const;
export type Severity = (typeof SEVERITIES)[number];

export const DEFAULT_SEVERITIES = {
  syntax: 'error',
  'sum-not-one': 'error',
  'probability-range': 'error',
  'missing-probability': 'error',
  'undefined-symbol': 'error',
  'expectation-failed': 'error',
  'missing-tag': 'error',
  'unbalanced-bracket': 'error',
  'bare-bracket': 'error',
  'column-count': 'error',
  'conllu-id': 'error',
  'wrong-encoding': 'error',
  'merge-conflict': 'error',
  'duplicate-rule': 'warning',
  'unreachable-symbol': 'warning',
  'unproductive-symbol': 'warning',
  'not-tight': 'warning',
  'trapping-cycle': 'warning',
  'unknown-tag': 'warning',
  'iob-sequence': 'warning',
  'empty-node': 'warning',
  'trace-index': 'warning',
  'odd-space': 'warning',
  'doubtful-tag': 'info',
  'read-as': 'info',
  'more-problems': 'info',
  'untagged-sentence': 'hint',
  'suspicious-tag': 'hint',
} as const satisfies Record<string, Severity>;

export type Code = keyof typeof DEFAULT_SEVERITIES;

export const TAG_SET_CHOICES = ['auto', 'penn', 'universal', 'none'] as const;

export const TAGGER_METHODS = ['crf', 'hmm'] as const;

export const TREE_STYLES = ['penn', 'line'] as const;
export type TreeStyle = (typeof TREE_STYLES)[number];

export interface CheckSettings {
  tolerance: number;
  severity: Partial<Record<Code, Severity | 'off'>>;
  /** A known set, or the tags themselves. */
  tagSet: (typeof TAG_SET_CHOICES)[number] | string[];
}

/**
 * The `treellis` section of the editor's settings, sent with `workspace/didChangeConfiguration`.
 * The command line finds it in `.vscode/settings.json`. Globs are relative to the workspace folder.
 */
export interface Settings {
  /** A guessed tag whose posterior is below `doubtBelow` is marked. */
  tagger: { method: (typeof TAGGER_METHODS)[number]; order: 2 | 3; doubtBelow: number };
  /** The n-gram model that a corpus or a text serves as. */
  lm: { order: number; smoothing: Smoothing };
  parser: { maxWords: number };
  check: CheckSettings;
  format: { trees: TreeStyle };
  /** A file of tags and labels with their meanings, relative to the workspace folder. Empty for none. */
  tagSetFile: string;
  /** Read options by glob. If several globs match a file, later ones win. */
  files: Record<string, ReadOptions>;
  /** The globs of each named corpus. A model from any of its files is trained on all of them. */
  corpora: Record<string, string[]>;
}

/** The values that the numeric settings may have. */
export const SETTING_RANGES = {
  'tagger.doubtBelow': { minimum: 0, maximum: 1 },
  'lm.order': { minimum: 1, maximum: MAX_ORDER },
  'parser.maxWords': { minimum: 1 },
  'check.tolerance': { minimum: 0 },
};

export const DEFAULT_SETTINGS: Settings = {
  tagger: { method: 'crf', order: 3, doubtBelow: 0.9 },
  lm: { order: 3, smoothing: 'kneser-ney' },
  parser: { maxWords: 250 },
  check: { tolerance: 1e-9, severity: {}, tagSet: 'auto' },
  format: { trees: 'penn' },
  tagSetFile: '',
  files: {},
  corpora: {},
};
