import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import iconv from 'iconv-lite';
import { audit } from '../../server/src/core/audit/audit';
import { fixGrammar } from '../../server/src/core/checks/fix-grammar';
import { corpusOf, readOptionsFor } from '../../server/src/core/files/project';
import { readSettings } from '../../server/src/core/files/settings';
import { isCorpusFormat, isGrammarFormat } from '../../server/src/core/formats/detect';
import { keyOf, readDismissals, withDismissal, withoutDismissal } from '../../server/src/core/formats/dismissals';
import { decode, encode } from '../../server/src/core/formats/encoding';
import { applyEdits, splitLines } from '../../server/src/core/formats/lines';
import { readContainer, writeContainer } from '../../server/src/core/formats/saved/container';
import { readTagSet } from '../../server/src/core/formats/tag-set-file';
import { readWordClasses } from '../../server/src/core/models/automaton/word-classes';
import { openModel, savedText } from '../../server/src/core/models/open-model';
import { checkSource } from '../../server/src/core/operations/check';
import { CONVERSION_TARGETS, convert } from '../../server/src/core/operations/convert';
import { formatting } from '../../server/src/core/operations/format';
import { statistics } from '../../server/src/core/reports/statistics';
import { sentencesOf, sourceOfText } from '../../server/src/core/sources/source';
import { complete } from '../../server/src/core/util/steps';
import { DEFAULT_SETTINGS, FORMAT_CHOICES, TREE_STYLES } from '../../server/src/protocol/settings';
import { hitsOf, rewritten } from '../core/search/support';
import { ROOT } from '../support/scratch';
import { QUIET } from '../support/texts';
import { mutatedBytes, mutatedJson, mutatedText } from './mutations';
import { CLASSES, FILES, SETTINGS, TAGGED, TOKEN_RULES, TREE_RULES, TREEBANKS } from './samples';
import { unlessRefused, useModel } from './use-model';

const FIXTURES = join(ROOT, 'test/fixtures/format-1');
const SAVED = readdirSync(FIXTURES)
  .filter((name) => name.endsWith('.treellis'))
  .map((name) => readContainer(readFileSync(join(FIXTURES, name))));
const DISMISSED = readFileSync(join(FIXTURES, 'dismissed.txt'), 'utf8');

function mutatedFile(dice, files = FILES) {
  const name = dice.pick(Object.keys(files));
  return { name, text: mutatedText(files[name], dice.below(4) ? [files[name]] : Object.values(files), dice) };
}

const load = (text) =>
  openModel([{ kind: 'saved', name: 'm.treellis', bytes: Buffer.from(text) }], undefined, {}, QUIET);
const annotationOf = (source) => Array.from(sentencesOf(source), ({ words, tags }) => [words, tags]);
/** As `source` was read, since a few lines may be detected otherwise after any change. */
const reread = (source, text) => ({ ...source, text, lines: splitLines(text) });
const errorsIn = (source) => checkSource(source, DEFAULT_SETTINGS.check).filter(({ severity }) => severity === 'error');

function lint(source) {
  const isInText = ({ line, character }) => character >= 0 && character <= source.lines[line]?.length;
  for (const { code, range, message, fixes } of checkSource(source, DEFAULT_SETTINGS.check)) {
    assert.ok(isInText(range.start) && isInText(range.end), `${code} lies outside the text`);
    assert.ok(/NaN/.test(source.text) || !/NaN|undefined/.test(message), `${code} says ${message}`);
    for (const { edits } of fixes?.() ?? []) applyEdits(source.text, edits);
  }
}

function format(source, style) {
  const { edits, skipped } = complete(formatting(source, style));
  const text = applyEdits(source.text, edits);
  assert.equal(text.replace(/\s/g, ''), source.text.replace(/\s/g, ''), 'formatting changed more than spaces');
  // Indentation decides where a broken tree ends.
  if (skipped.length > 0) return;
  assert.deepEqual(annotationOf(reread(source, text)), annotationOf(source), 'formatting changed the annotation');
}

function fix(source) {
  const { text } = fixGrammar(source.text, DEFAULT_SETTINGS.check, source.format.layout);
  const syntaxErrors = (own) => errorsIn(own).filter(({ code }) => code === 'syntax').length;
  assert.ok(syntaxErrors(reread(source, text)) <= syntaxErrors(source), 'fixing broke a rule');
}

function searchAndRewrite({ name, text, pattern, edit }) {
  const source = unlessRefused(() => sourceOfText(name, text));
  if (!source || !isCorpusFormat(source.format)) return;
  const isSound = errorsIn(source).length === 0;
  if (isSound) unlessRefused(() => hitsOf(pattern, text, name));
  const result = unlessRefused(() => rewritten(pattern, edit, text, name));
  if (!result) return;
  const after = reread(source, result.text);
  const broken = errorsIn(after).filter(({ code }) => /syntax|bracket|column/.test(code));
  if (isSound)
    assert.deepEqual(
      broken.map(({ code }) => code),
      [],
      'rewriting broke the file',
    );
  const wordsOf = (own) => annotationOf(own).flatMap(([words]) => words);
  // How an untagged “and/or” reads depends on how many of its neighbours have tags.
  const isTagged = annotationOf(source).every(([, tags]) => !tags.includes(null));
  if (!isTagged || !/^retag/.test(edit)) return;
  // The layout includes the shape of the corpus's tags, so an inline corpus is detected again, as when it is opened.
  const opened = source.format.separator ? sourceOfText(name, result.text, { format: source.format.name }) : after;
  assert.deepEqual(wordsOf(opened), wordsOf(source), 'retagging changed words');
}

function rulesOn(files, rules) {
  return {
    make(dice) {
      const { below, pick } = dice;
      const [pattern, edit] = pick(rules).map((part, at) =>
        below(2)
          ? part
          : mutatedText(
              part,
              rules.map((rule) => rule[at]),
              dice,
            ),
      );
      const file = mutatedFile(dice, files);
      return { ...file, text: below(2) ? file.text : files[file.name], pattern, edit };
    },
    check: searchAndRewrite,
  };
}

/** `make` gives an input, and `check` throws if the product does anything but work on it or refuse it. */
export const TARGETS = {
  readers: {
    make: (dice) => ({ ...mutatedFile(dice), format: dice.below(6) ? undefined : dice.pick(FORMAT_CHOICES) }),
    check({ name, text, format: forced }, { below, pick }) {
      const source = sourceOfText(name, text, { format: forced });
      if (source.format.name !== 'text') lint(source);
      if (isGrammarFormat(source.format)) fix(source);
      format(source, pick(TREE_STYLES));
      if (source.format.name === 'arpa') unlessRefused(() => statistics([source]));
      else statistics([source]);
      unlessRefused(() => [...convert(source, pick(CONVERSION_TARGETS), () => {})]);
      if (below(20) === 0) unlessRefused(() => audit([source], { top: 5, pathOf: () => undefined }, QUIET));
    },
  },

  'files as models': {
    make: (dice) => ({ ...mutatedFile(dice), kind: dice.pick([undefined, undefined, 'lm', 'automaton', 'entities']) }),
    check({ name, text, kind }, dice) {
      const sources = [sourceOfText(name, text)];
      const model = unlessRefused(() =>
        openModel(sources, kind && (kind === 'entities' ? 'tag' : 'score'), { kind }, QUIET),
      );
      if (model) useModel(model, text, dice);
      if (model?.saved) load(savedText(model, sources));
    },
  },

  'saved models': {
    make: (dice) => mutatedJson(dice.pick(SAVED), dice),
    check({ header, data }, dice) {
      const text = writeContainer(header, data);
      const model = unlessRefused(() => load(text));
      if (model) useModel(model, text, dice);
    },
  },

  encodings: {
    make(dice) {
      const name = dice.pick(['utf8', 'utf16le', 'utf16be', 'utf32le', 'cp1252', 'koi8-r', 'shiftjis', 'gbk']);
      const bytes = iconv.encode('été/N сова/N 梟/N\r\n'.repeat(3), name, { addBOM: dice.below(2) === 0 });
      return { hex: mutatedBytes(bytes, dice).toString('hex'), encoding: dice.pick([undefined, undefined, name]) };
    },
    check({ hex, encoding }) {
      const bytes = Buffer.from(hex, 'hex');
      const read = unlessRefused(() => decode(bytes, { encoding }));
      // Some older encodings have two ways to write a character.
      if (!read || !/^utf/i.test(read.encoding.name)) return;
      const written = encode(read.text, read.encoding);
      const isWhole = bytes.length - written.length < 4 && written.equals(bytes.subarray(0, written.length));
      assert.ok(isWhole, 'more was lost than a last, cut character');
    },
  },

  settings: {
    make: (dice) => JSON.parse(JSON.stringify(mutatedJson(SETTINGS, dice))),
    check(values) {
      const project = { root: 'file:///project', settings: readSettings(values, () => {}) };
      const path = 'file:///project/old/a1.pos';
      corpusOf(project, path);
      const options = readOptionsFor(project, path);
      unlessRefused(() => {
        const { text } = decode(Buffer.from(TAGGED['two.tsv']), options);
        checkSource(sourceOfText(path, text, options), project.settings.check);
      });
    },
  },

  'classes, tag sets and dismissals': {
    make: (dice) => mutatedText(dice.pick([CLASSES, DISMISSED]), [CLASSES, DISMISSED], dice),
    check(text) {
      readWordClasses(splitLines(text));
      readTagSet(splitLines(text));
      const { keys, fault } = readDismissals(text);
      if (fault) return;
      const key = keyOf({ words: ['owl'], start: 0, end: 1, kind: 'tag', written: 'N' });
      const added = withDismissal(text, key, 'owl');
      assert.deepEqual(readDismissals(added), { keys: new Set([...keys, key]) });
      assert.deepEqual(readDismissals(withoutDismissal(added, key)), { keys });
    },
  },

  'tree patterns and edits': rulesOn(TREEBANKS, TREE_RULES),
  'token queries and retagging': rulesOn({ ...TAGGED, ...TREEBANKS }, TOKEN_RULES),
};
