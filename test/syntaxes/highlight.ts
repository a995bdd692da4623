import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import path from 'node:path';
import { createRegistry } from 'vscode-tmgrammar-test/dist/common/index';

const LANGUAGES = ['pcfg', 'hmm', 'tagged', 'trees', 'vertical', 'conllu'] as const;
type Language = (typeof LANGUAGES)[number];

interface Configuration {
  comments: { lineComment: string };
  brackets: string[][];
  autoClosingPairs: unknown[];
  wordPattern: string;
  onEnterRules?: { beforeText: string }[];
}

const FOLDER = path.join(__dirname, '../../syntaxes');

const registry = createRegistry(
  LANGUAGES.map((language) => ({
    path: path.join(FOLDER, `${language}.tmLanguage.json`),
    scopeName: `source.treellis-${language}`,
  })),
);

/** Short names for the scopes that tests look at. Text in any other scope is left unmarked. */
const ROLES = Object.entries({
  'comment.': 'comment',
  'constant.numeric.probability': 'p',
  'constant.numeric.': 'number',
  'entity.name.type.left-side': 'left',
  'entity.name.type.part-of-speech': 'tag',
  'keyword.control.function-tag': 'function',
  'keyword.control.': 'key',
  'meta.word': 'word',
  'punctuation.definition.tag.chunk': 'markup',
  'punctuation.definition.tag.markup': 'markup',
  'punctuation.definition.tag.outside': 'dim',
  'punctuation.definition.tag.unspecified': 'dim',
  'storage.type.phrase': 'phrase',
  'storage.type.range': 'range',
  'string.unquoted.lemma': 'lemma',
  'string.quoted': 'terminal',
  'string.unquoted.sentence': 'sentence',
  'string.unquoted.trace': 'trace',
  'variable.other.column': 'column',
  'variable.other.symbol': 'symbol',
});

function innermostRole(scopes: string[]): string | undefined {
  return scopes.map((scope) => ROLES.find(([prefix]) => scope.startsWith(prefix))?.[1]).findLast(Boolean);
}

async function loadGrammar(language: Language) {
  const grammar = await registry.loadGrammar(`source.treellis-${language}`);
  assert.ok(grammar);
  return grammar;
}

/** Tokenises as VS Code does, and writes each run of text that has a role as `«role text»`. */
async function highlight(language: Language, text: string): Promise<string> {
  const grammar = await loadGrammar(language);
  let state: Parameters<typeof grammar.tokenizeLine>[1] = null;
  const lines = text.split('\n').map((line) => {
    const { tokens, ruleStack } = grammar.tokenizeLine(line, state);
    state = ruleStack;
    const runs: { role?: string; text: string }[] = [];
    for (const token of tokens) {
      const run = { role: innermostRole(token.scopes), text: line.slice(token.startIndex, token.endIndex) };
      const last = runs.at(-1);
      if (last && last.role === run.role) last.text += run.text;
      else runs.push(run);
    }
    return runs.map((run) => (run.role && run.text ? `«${run.role} ${run.text}»` : run.text)).join('');
  });
  return lines.join('\n');
}

/** Checks that the lines, with their `«role text»` marks taken off, are highlighted as marked. */
export async function checkHighlight(language: Language, ...lines: string[]): Promise<void> {
  const expected = lines.join('\n');
  assert.equal(await highlight(language, expected.replace(/«\w+ |»/g, '')), expected);
}

/** Checks that `broken` leaves the highlighting of the text after it as it was. */
export async function checkRecovers(language: Language, broken: string, rest: string): Promise<void> {
  const lines = (await highlight(language, `${broken}\n${rest}`)).split('\n');
  assert.equal(lines.slice(broken.split('\n').length).join('\n'), await highlight(language, rest));
}

/**
 * Checks that a line of `prefix` and many `unit`s costs about as much as the same text in 16 lines.
 * A quadratic pattern makes it 16 times as much. The best of three runs in CPU time stands up to a busy machine.
 */
export async function checkLinear(language: Language, unit: string, prefix = ''): Promise<void> {
  const grammar = await loadGrammar(language);
  const words = new RegExp(configuration(language).wordPattern, 'g');
  const milliseconds = (length: number, lineCount: number): number => {
    const line = `${prefix}${unit.repeat(length / unit.length)} x`;
    const before = process.cpuUsage();
    for (let i = 0; i < lineCount; i++) {
      grammar.tokenizeLine2(line, null);
      line.match(words);
    }
    const { user, system } = process.cpuUsage(before);
    return (user + system) / 1000;
  };
  const isLinear = (): boolean => milliseconds(20_000, 1) < 5 * milliseconds(1_250, 16) + 20;
  assert.ok(isLinear() || isLinear() || isLinear(), `slow on a long line of ${JSON.stringify(unit)}`);
}

export function configuration(language: Language): Configuration {
  const owner = language === 'hmm' ? 'pcfg' : language;
  return JSON.parse(readFileSync(path.join(FOLDER, `${owner}.language-configuration.json`), 'utf8'));
}

/** What a double click can select in the line. */
export function wordsOf(language: Language, line: string): string[] {
  return line.match(new RegExp(configuration(language).wordPattern, 'g')) ?? [];
}
