import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { buildSync } from 'esbuild';
import ts from 'typescript';
import { ROOT } from '../support/scratch';
import { AMBIGUOUS, CRANES, FERME, SHORT_SUM, TWO_TREES } from '../support/texts';
import { consumer, importLibrary } from './consumer';

const PROGRAM = `
import { check, load, read, search, train, TreellisError } from 'treellis';
import type { Model, ParseResult, Problem, ReadResult, ScoreResult, SearchResult, Sentence, TagResult, Tree } from 'treellis';

const problems: Problem[] = await check(new Uint8Array(), { format: 'pcfg', tolerance: 0.1 });
const { sentences } = await read([{ name: 'a.conllu', content: new ArrayBuffer(0) }, ''], { column: 'xpos' });
const sentence: Sentence = sentences[0]!;
const layers: [Tree | undefined, unknown, number | null | undefined] = [sentence.tree, sentence.columns?.lemma, sentence.dependencies?.heads[0]];
const model: Model = await train('tagger', '', { order: 2, onProgress: ({ message }) => message.length });
const tags: string[] | null = (await (await load(await model.save())).tag(sentence, { keepTags: true })).tags;
const file = (error: unknown): string | undefined => (error instanceof TreellisError ? error.file : undefined);
// @ts-expect-error
await model.tag('one string');
// @ts-expect-error
await search('NP', '', { format: 'xml' });
// @ts-expect-error
(await model.parse(['a'])).tree.length;
`;

/** Real results of every shape, by their type. As literals, they compile only if every field is declared. */
async function resultsByType() {
  const { check, load, read, search } = await importLibrary();
  const saved = (name) => load(readFileSync(join(ROOT, `test/fixtures/format-1/${name}.treellis`)));
  const [grammar, tagger, words] = [await load(CRANES), await load(FERME), AMBIGUOUS.split(' ')];
  const spans = readFileSync(join(ROOT, 'examples/addresses.iob'));
  const { sentences } = await read(spans);
  return {
    Problem: await check(SHORT_SUM),
    ReadResult: [await read(TWO_TREES), { sentences: sentences.slice(0, 1), warnings: [] }],
    SearchResult: [await search('NP', TWO_TREES)],
    TagResult: [await tagger.tag(words, { best: 2 }), await (await saved('entities')).tag(sentences[0])],
    ScoreResult: [await tagger.score(words), await grammar.score(words, { maxWords: 1 })],
    ParseResult: [
      await grammar.parse(words, { best: 2, posteriors: true }),
      await grammar.parse(words, { maxWords: 1 }),
      await (await saved('parser')).parse(words, { best: 2, posteriors: true }),
    ],
  };
}

describe('the package', () => {
  it('has declarations for a strict program without Node’s or the browser’s types, which hold every result', async () => {
    const literals = Object.entries(await resultsByType()).map(
      ([type, results]) => `const all${type}s: ${type}[] = ${JSON.stringify(results)};`,
    );
    const main = join(consumer({ 'main.mts': PROGRAM + literals.join('\n') }), 'main.mts');
    const program = ts.createProgram([main], {
      strict: true,
      exactOptionalPropertyTypes: true,
      noUncheckedIndexedAccess: true,
      module: ts.ModuleKind.NodeNext,
      target: ts.ScriptTarget.ES2022,
      lib: ['lib.es2022.d.ts'],
      types: [],
      skipDefaultLibCheck: true,
    });
    const faults = ts.getPreEmitDiagnostics(program);
    assert.deepEqual(
      faults.map(({ messageText }) => ts.flattenDiagnosticMessageText(messageText, '\n')),
      [],
    );
    const files = program.getSourceFiles().filter((each) => !program.isSourceFileDefaultLibrary(each));
    assert.equal(files.length, 2);
  });

  it('exports only what the manual names', async () => {
    assert.deepEqual(Object.keys(await importLibrary()), ['TreellisError', 'check', 'load', 'read', 'search', 'train']);
  });

  it('still lets a program find its files', () => {
    const { resolve } = createRequire(join(consumer(), 'main.js'));
    for (const path of ['package.json', 'dist/cli.js', 'dist/cli', 'dist/server.js', 'examples/english.pos'])
      assert.ok(resolve(`treellis/${path}`).startsWith(join(ROOT, path)), path);
  });

  it('can be bundled again for Node, as one CommonJS file', () => {
    const content = 'Uint8Array.of(0x94, 0x4c, 0x2f, 0x4e)';
    const main = `import { read } from 'treellis';
      read({ name: 'a.pos', content: ${content} }, { encoding: 'shift_jis' }).then((all) => console.log(...all.sentences[0].words));`;
    const entryPoints = [join(consumer({ 'main.mjs': main }), 'main.mjs')];
    const { outputFiles } = buildSync({ entryPoints, bundle: true, platform: 'node', write: false });
    assert.equal(execFileSync(process.execPath, { input: outputFiles[0].text, encoding: 'utf8' }), '猫\n');
  });
});
