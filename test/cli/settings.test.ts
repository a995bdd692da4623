import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import iconv from 'iconv-lite';
import { CLI, file, folder, treellis } from '../support/scratch';
import { CRANES, FERME, SHORT_SUM } from '../support/texts';

const project = (settings, files) =>
  folder({ '.vscode/settings.json': `// mine\n${JSON.stringify(settings)}`, ...files });

describe('the command line and the workspace’s settings', () => {
  it('takes severities from the nearest settings above the file', () => {
    const root = project({ 'treellis.check.severity': { 'sum-not-one': 'warning' } }, { 'deep/g.pcfg': SHORT_SUM });
    const { status, rows } = treellis(['check', join(root, 'deep/g.pcfg'), '--json']);
    assert.deepEqual([status, rows()[0].severity], [0, 'warning']);
  });

  it('takes “./” for the whole folder', () => {
    const root = project({ 'treellis.files': { './': { format: 'text' } } }, { 'deep/c.pos': FERME });
    assert.equal(treellis(['stats', join(root, 'deep/c.pos'), '--json']).rows()[0].format, 'text');
  });

  it('says when a setting makes no sense', () => {
    const root = project({ 'treellis.check.tolerance': 'wide' }, { 'g.pcfg': SHORT_SUM });
    assert.match(treellis(['check', join(root, 'g.pcfg')]).stderr, /treellis\.check\.tolerance is ignored/);
  });

  it('reads files as the settings say, unless a flag says otherwise', () => {
    const root = project(
      { 'treellis.files': { '*.col': { column: 3, encoding: 'iso-8859-2' } } },
      { 'x/a.col': iconv.encode('żuraw\tN\tB-NP\n', 'iso-8859-2') },
    );
    const convert = (...flags) => treellis(['convert', join(root, 'x/a.col'), '--to', 'word-tag', ...flags]).stdout;
    assert.deepEqual([convert(), convert('--column', '2')], ['żuraw/B-NP\n', 'żuraw/N\n']);
  });

  it('takes the longest sentence to parse from the settings, unless a flag says otherwise', () => {
    const grammar = join(project({ 'treellis.parser.maxWords': 2 }, { 'g.pcfg': CRANES }), 'g.pcfg');
    const parse = (...flags) => treellis(['parse', '-m', grammar, ...flags], 'cranes chase frogs\n');
    assert.match(parse().stderr, /limit of 2\./);
    assert.match(parse('--max-words', '3').stdout, /^\(S /);
  });

  it('takes a named corpus or a glob as one corpus', () => {
    const cwd = project(
      { 'treellis.corpora': { mine: ['texts/c*'] } },
      { 'texts/ca01': FERME, 'texts/cb02': FERME, 'texts/other': FERME },
    );
    const sentences = (name) =>
      JSON.parse(spawnSync(process.execPath, [CLI, 'stats', name, '--json'], { cwd }).stdout).sentences;
    assert.deepEqual(['mine', 'texts/ca*', 'texts'].map(sentences), [6, 3, 9]);
  });

  it('fixes a file in a guessed encoding, and says that it guessed', () => {
    const inKoi8 = (text) => iconv.encode(`# Журавль стоит на болоте\r${text.replaceAll('\n', '\r')}`, 'koi8-r');
    const path = file('g.pcfg', inKoi8(SHORT_SUM));
    assert.match(treellis(['check', path, '--fix']).stdout, /info read-as: .*KOI8-R/);
    assert.deepEqual(readFileSync(path), inKoi8(SHORT_SUM.replace('0.5', '0.625').replace('0.3', '0.375')));
  });
});
