import assert from 'node:assert/strict';
import { runInNewContext } from 'node:vm';
import { buildSync } from 'esbuild';
import fc from 'fast-check';
import iconv from 'iconv-lite';
import { forBrowser } from '../../esbuild.browser';
import * as inNode from '../../server/src/core/formats/encoding';
import { runtime as standard } from '../../server/src/hosts/default-runtime';
import { runtime as native } from '../../server/src/hosts/node/runtime';

/** Any UTF-16, with lone surrogates and byte order marks. */
const texts = fc.string({
  unit: fc.oneof(fc.string({ unit: 'grapheme', maxLength: 1 }), fc.constantFrom('a', '\ud83d', '\ude00', '\uFEFF')),
});

/** Noise or valid UTF-8, as a view that does not start where its memory does. */
const byteViews = fc
  .oneof(
    fc.uint8Array(),
    texts.map((text) => Buffer.from(text)),
  )
  .map((bytes) => Uint8Array.of(255, ...bytes, 255).subarray(1, -1));

const agree = (inputs, call) =>
  fc.assert(
    fc.property(inputs, (input) => assert.deepEqual(call(standard, input), call(native, input))),
    { numRuns: 300 },
  );

describe('the default runtime', () => {
  for (const notation of ['utf8', 'latin1', 'hex', 'base64'] as const) {
    it(`writes and reads ${notation} as Node does`, () => {
      agree(byteViews, (runtime, bytes) => runtime.toText(bytes, notation));
      agree(byteViews, (runtime, bytes) => [...runtime.toBytes(native.toText(bytes, notation), notation)]);
    });
  }

  it('tells ASCII and UTF-8 as Node does', () => {
    agree(byteViews, (runtime, bytes) => [runtime.isAscii(bytes), runtime.isUtf8(bytes)]);
  });

  it('hashes, encodes and measures text as Node does', () => {
    agree(texts, (runtime, text) => [
      runtime.sha256(text),
      runtime.stringWidth(text),
      ...runtime.toBytes(text, 'utf8'),
    ]);
  });
});

describe('encodings in a bundle that has no Node', () => {
  const TEXT = 'L’été/N żuraw/N Журавль/S γερανός/N 白鹤/n 鶴/n つる/n 두루미/n นก/n 🦉/X\r\n';
  let bundled;

  before(() => {
    const entryPoints = ['server/src/core/formats/encoding.ts'];
    const { outputFiles } = buildSync({ ...forBrowser, entryPoints, bundle: true, write: false, globalName: 'own' });
    bundled = runInNewContext(`${outputFiles[0].text}; own`, { TextEncoder, TextDecoder, Uint8Array, ArrayBuffer });
  });

  /** The text and its bytes when written back, or the refusal. */
  function reading({ decode, encode }, bytes, options) {
    try {
      const { text, encoding } = decode(Uint8Array.from(bytes), options);
      return [text, encoding.name, ...encode(text, encoding)];
    } catch (error) {
      return error.message;
    }
  }

  it('are read and written as in Node, under every name', () => {
    iconv.encodingExists('utf8');
    const names = Object.keys(iconv.encodings).filter((name) => !name.startsWith('_'));
    assert.ok(names.length > 300);
    for (const encoding of names) {
      const bytes = iconv.encode(TEXT, encoding);
      for (const part of [bytes, bytes.subarray(0, -3)])
        assert.deepEqual(reading(bundled, part, { encoding }), reading(inNode, part, { encoding }), encoding);
    }
  });

  it('are detected as in Node', () => {
    for (const [name, text, addBOM] of [
      ['UTF-8', TEXT, true],
      ['UTF-16BE', TEXT, false],
      ['UTF-32LE', TEXT, true],
      ['Windows-1252', 'L’été/N à/P Sète/N\n', false],
      ['KOI8-R', 'Журавль/S стоит/V в/PR воде/S\n', false],
      ['GBK', '白鹤/n 喜欢/v 在/p 水/n 里/f 跳舞/v\n', false],
    ]) {
      const bytes = iconv.encode(text, name, { addBOM });
      assert.deepEqual(reading(bundled, bytes), [text, name, ...bytes]);
    }
  });
});
