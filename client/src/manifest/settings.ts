// The settings as VS Code's settings editor shows them. Their defaults, ranges and choices come from the protocol.
import {
  DEFAULT_SETTINGS,
  DEFAULT_SEVERITIES,
  FORMAT_CHOICES,
  SETTING_RANGES,
  type Settings,
  SEVERITIES,
  TAG_SET_CHOICES,
  TAGGER_METHODS,
  TREE_STYLES,
} from '../../../server/src/protocol/settings';
import { SMOOTHING_MEANINGS, SMOOTHINGS } from '../../../server/src/protocol/training';

type Section = 'tagger' | 'lm' | 'parser' | 'check' | 'format';

/** A setting's name, such as `tagger.order` or `files`. A setting that has no entry below is a type error. */
type SettingName =
  | { [Name in Section]: `${Name}.${keyof Settings[Name] & string}` }[Section]
  | Exclude<keyof Settings, Section>;

/** A JSON schema, with VS Code's additions. */
type Schema = Record<string, unknown>;

function oneOf<Value extends string | number>(values: readonly Value[], meanings: Record<Value, string>): Schema {
  const type = typeof values[0] === 'number' ? 'integer' : 'string';
  return { type, enum: values, enumDescriptions: values.map((value) => meanings[value]) };
}

const asSentence = (phrase: string): string => `${phrase[0].toUpperCase()}${phrase.slice(1)}.`;

const FILE_OPTIONS: Schema = {
  format: {
    ...oneOf(FORMAT_CHOICES, {
      'word-tag': 'Inline tags: word/TAG.',
      word_tag: 'Inline tags after an underscore.',
      'word|tag': 'Inline tags after a bar.',
      'penn-pos': "Penn's .pos files, with chunk brackets and rulers.",
      vertical: 'One token per line.',
      conllu: 'CoNLL-U.',
      trees: 'Bracketed trees.',
      pcfg: 'A grammar, in any layout.',
      hmm: 'A Markov chain or a hidden Markov model.',
      arpa: 'An n-gram model in the ARPA format.',
      text: 'Plain text.',
    }),
    description: 'The format, or one layout of inline tags.',
  },
  encoding: {
    type: 'string',
    description: 'The encoding of the bytes on disk.',
    examples: ['utf-8', 'utf-16le', 'windows-1252', 'windows-1251', 'koi8-r', 'gbk'],
  },
  column: {
    description: 'Where the tags are: upos or xpos in CoNLL-U, or a column number from 1.',
    anyOf: [
      { type: 'string', enum: ['upos', 'xpos'] },
      { type: 'integer', minimum: 1 },
    ],
  },
};

const SETTINGS: Record<SettingName, Schema> = {
  'tagger.method': {
    ...oneOf(TAGGER_METHODS, {
      crf: 'A hidden Markov model at once, and a conditional random field as soon as it has trained in the background.',
      hmm: 'Always a hidden Markov model. Nothing is trained in the background.',
    }),
    description: 'The tagger that helps with annotating a corpus that is its own model.',
  },
  'tagger.order': {
    ...oneOf([2, 3], {
      2: 'Bigram: a tag depends on the tag before it. The textbook trellis.',
      3: 'Trigram: a tag depends on the two tags before it. More accurate.',
    }),
    description:
      'The order of the hidden Markov model that is trained from a corpus or a treebank. A saved model keeps its own.',
  },
  'tagger.doubtBelow': {
    type: 'number',
    ...SETTING_RANGES['tagger.doubtBelow'],
    markdownDescription: 'A guessed tag whose probability in its sentence is below this is marked as `doubtful-tag`.',
  },
  'lm.order': {
    type: 'integer',
    ...SETTING_RANGES['lm.order'],
    description: 'The order of the n-gram model that a corpus or a text is trained as. A saved model keeps its own.',
  },
  'lm.smoothing': {
    type: 'string',
    enum: SMOOTHINGS,
    enumDescriptions: SMOOTHINGS.map((name) => asSentence(SMOOTHING_MEANINGS[name])),
    description:
      'The smoothing of the n-gram model that a corpus or a text is trained as. Compare Smoothings ranks them on your corpus.',
  },
  'parser.maxWords': {
    type: 'integer',
    ...SETTING_RANGES['parser.maxWords'],
    description:
      'The longest sentence to parse, in words. Time grows with the cube of the length. A longer sentence is reported and left as it is.',
  },
  'check.tolerance': {
    type: 'number',
    ...SETTING_RANGES['check.tolerance'],
    // A larger value is accepted, but is most likely a slip.
    maximum: 1,
    markdownDescription:
      "How far the probabilities of a symbol's rules may be from summing to 1 before `sum-not-one` is reported.",
  },
  'check.severity': {
    type: 'object',
    markdownDescription:
      'The severity of each diagnostic code, or `off` to silence it. Example: `{ "not-tight": "error", "unknown-tag": "off" }`.',
    properties: Object.fromEntries(
      Object.entries(DEFAULT_SEVERITIES).map(([code, severity]) => [
        code,
        { type: 'string', enum: [...SEVERITIES, 'off'], default: severity },
      ]),
    ),
    additionalProperties: false,
    examples: [{ 'not-tight': 'error', 'unknown-tag': 'off' }],
  },
  'check.tagSet': {
    markdownDescription:
      'The tags that a corpus may use; any other gets `unknown-tag`. `"auto"`, `"penn"`, `"universal"`, `"none"`, or the tags themselves, as in `["N", "V", "DET"]`.',
    anyOf: [
      oneOf(TAG_SET_CHOICES, {
        auto: 'Recognise the Penn or the universal tags; otherwise report only rare near-misses of frequent tags.',
        penn: 'The tags of the Penn Treebank.',
        universal: 'The tags of Universal Dependencies.',
        none: 'No tag set.',
      }),
      { type: 'array', items: { type: 'string' }, uniqueItems: true },
    ],
    examples: ['penn', ['N', 'V', 'DET']],
  },
  'format.trees': {
    ...oneOf(TREE_STYLES, { penn: 'Indented, as in the Penn Treebank.', line: 'One tree per line.' }),
    description: 'How Format Document and Format Selection lay out trees.',
  },
  tagSetFile: {
    type: 'string',
    markdownDescription:
      'A file that explains your tags and labels in hovers and suggestions, relative to the workspace folder. Each line holds a tag, then a tab or spaces, then its meaning.',
  },
  files: {
    type: 'object',
    markdownDescription:
      'How to read files, by glob relative to the workspace folder, in place of the guess. Where several globs match, later ones win. Example: `{ "data/*.txt": { "format": "vertical", "column": 3 } }`.',
    additionalProperties: { type: 'object', additionalProperties: false, properties: FILE_OPTIONS },
    examples: [{ 'data/*.txt': { format: 'vertical', column: 3 }, '**/*.conllu': { column: 'xpos' } }],
  },
  corpora: {
    type: 'object',
    markdownDescription:
      'By name, the globs of files that form one corpus, relative to the workspace folder. A model from any of them is trained on all. Example: `{ "Brown": ["brown/c*"] }`.',
    additionalProperties: { type: 'array', items: { type: 'string' } },
    examples: [{ Brown: ['brown/c*'], WSJ: ['wsj/0[2-9]/*.mrg', 'wsj/1*/*.mrg'] }],
  },
};

function defaultOf(name: string): unknown {
  return name.split('.').reduce<unknown>((section, key) => (section as Schema)[key], DEFAULT_SETTINGS);
}

/** The `configuration` of the manifest. Each workspace folder can have its own value of every setting. */
export function configuration(): Schema {
  const properties = Object.entries(SETTINGS).map(([name, schema]): [string, Schema] => [
    `treellis.${name}`,
    { scope: 'resource', ...schema, default: defaultOf(name) },
  ]);
  return { title: 'Treellis', properties: Object.fromEntries(properties) };
}
