import type { AnnotatedSentence } from '../../../server/src/protocol/model-requests';
import { counted, formatCount } from '../../../server/src/protocol/numbers';
import type { FormatName, Verb } from '../../../server/src/protocol/request-parts';

const MAX_FILE_NAME_LENGTH = 60;

export const VERBS: Verb[] = ['tag', 'parse', 'score'];

export const WORDING = {
  tag: { model: 'tagger', Model: 'Tagger', Doing: 'Tagging', done: 'tagged', icon: 'tag' },
  parse: { model: 'parser', Model: 'Parser', Doing: 'Parsing', done: 'parsed', icon: 'type-hierarchy-sub' },
  score: { model: 'language model', Model: 'Language model', Doing: 'Scoring', done: 'scored', icon: 'graph' },
} as const;

export const FORMAT_NAMES: Record<FormatName | 'model', string> = {
  'word-tag': 'tagged corpus',
  vertical: 'vertical corpus',
  conllu: 'CoNLL-U corpus',
  trees: 'treebank',
  pcfg: 'grammar',
  hmm: 'Markov model',
  arpa: 'ARPA n-gram model',
  model: 'saved model',
  text: 'text',
};

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** A notification turns `[label](command:…)` into a link, and ours quote file names and corpus text. */
export function withoutLinks(message: string): string {
  return message.replaceAll('](', '] (');
}

/** Describes the sentences that failed, with the first one's reason. Returns `undefined` if none failed. */
export function describeProblems(sentences: AnnotatedSentence[], verb: Verb): string | undefined {
  const failed = sentences.filter(({ output }) => output === null);
  if (failed.length === 0) return undefined;
  const reason = failed[0].problem ?? '';
  if (sentences.length === 1) return `The sentence was not ${WORDING[verb].done}. ${reason}`.trim();
  const share = `${formatCount(failed.length)} of ${counted(sentences.length, 'sentence')}`;
  const first = `Sentence ${formatCount(sentences.indexOf(failed[0]) + 1)}: ${reason}`;
  return `${share} ${failed.length === 1 ? 'was' : 'were'} not ${WORDING[verb].done}. ${reason && first}`.trim();
}

/** Makes a safe file name from corpus text, which may hold slashes or any other character. */
export function safeFileName(name: string): string {
  const words = name.match(/[\p{L}\p{M}\p{N}]+/gu) ?? ['drawing'];
  return [...words.join('-')].slice(0, MAX_FILE_NAME_LENGTH).join('');
}

/** Lowers the first letter of a title, unless it begins an abbreviation such as “CRF”. */
export const inSentence = (title: string): string => title.replace(/^[A-Z](?![A-Z])/, (letter) => letter.toLowerCase());
