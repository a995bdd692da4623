import assert from 'node:assert/strict';
import { join } from 'node:path';
import { buildSync } from 'esbuild';
import iconv from 'iconv-lite';
import { treebankText } from '../core/models/latent/treebank';
import { consumer, importLibrary } from '../library/consumer';
import { AMBIGUOUS, CRANES, SHORT_SUM, TWO_TREES } from '../support/texts';
import { launchBrowser } from '../workbench/browser';

describe('the library, bundled for a browser', function () {
  this.timeout(120_000);
  let browser, page, inNode;

  before(async () => {
    const entryPoints = [join(consumer({ 'main.mjs': "export * from 'treellis';" }), 'main.mjs')];
    const { outputFiles } = buildSync({ entryPoints, bundle: true, minify: true, write: false, globalName: 'library' });
    [browser, inNode] = await Promise.all([launchBrowser(), importLibrary()]);
    page = await browser.newPage();
    await page.addScriptTag({ content: outputFiles[0].text });
  });
  after(() => browser?.close());

  /** Runs a job in the page and in Node, and returns the result, which must be the same. */
  async function inBoth(job, data) {
    const result = await page.evaluate(`(${job})(library, ${JSON.stringify(data)})`);
    assert.deepEqual(result, await job(inNode, data));
    return result;
  }

  it('checks, searches and parses', async () => {
    const [problems, { hits }, { parses }] = await inBoth(
      async ({ check, load, search }, [faulty, trees, grammar, sentence]) => [
        await check(faulty),
        await search('NP < N', trees),
        await (await load(grammar)).parse(sentence.split(' ')),
      ],
      [SHORT_SUM, TWO_TREES, CRANES, AMBIGUOUS],
    );
    assert.deepEqual([problems[0].code, hits.length, parses], ['sum-not-one', 3, '2']);
  });

  for (const [name, word, options] of [
    ['KOI8-R', 'Журавль', {}],
    ['GBK', '白鹤', {}],
    ['Shift_JIS', '鶴', { encoding: 'Shift_JIS' }],
  ]) {
    it(`reads ${name}`, async () => {
      const { sentences } = await inBoth(
        ({ read }, [bytes, options]) => read({ name: 'a.pos', content: Uint8Array.from(bytes) }, options),
        [[...iconv.encode(`${word}/N\n`, name)], options],
      );
      assert.deepEqual(sentences[0].words, [word]);
    });
  }

  it('trains, saves and loads the latent parser without SharedArrayBuffer, to the same bytes', async () => {
    assert.equal(await page.evaluate('typeof SharedArrayBuffer'), 'undefined');
    const { tree } = await inBoth(async ({ load, train }, treebank) => {
      const saved = await (await train('parser', treebank, { cycles: 2 })).save();
      const { tree } = await (await load(saved)).parse(['the', 'heron', 'sees', 'fish']);
      return { tree, saved: new TextDecoder().decode(saved) };
    }, treebankText(200));
    assert.match(tree, /^\(ROOT \(S \(NP \(D the/);
  });

  it('rejects with its own error', async () => {
    const caught = await inBoth(({ load, TreellisError }) =>
      load(Uint8Array.of(0x1f, 0x8b, 8)).catch((error) => [error instanceof TreellisError, error.file]),
    );
    assert.deepEqual(caught, [true, 'input']);
  });
});
