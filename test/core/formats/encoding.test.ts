import assert from 'node:assert/strict';
import { gzipSync } from 'node:zlib';
import iconv from 'iconv-lite';
import { decode, decodeStream, encode } from '../../../server/src/core/formats/encoding';

const FRENCH = 'L’été/NOUN à/ADP Sète/PROPN\r\n';
const RUSSIAN = 'Журавль/S стоит/V в/PR воде/S\n';
const CHINESE = '白鹤/n 喜欢/v 在/p 水/n 里/f 跳舞/v 。/w\n';

describe('encodings', () => {
  for (const [name, text, addBOM] of [
    ['UTF-8', FRENCH, false],
    ['UTF-8', FRENCH, true],
    ['UTF-16LE', CHINESE, false],
    ['UTF-16BE', RUSSIAN, false],
    ['UTF-16BE', FRENCH, true],
    ['Windows-1252', FRENCH, false],
    ['Windows-1251', RUSSIAN, false],
    ['KOI8-R', RUSSIAN, false],
    ['GBK', CHINESE, false],
  ]) {
    it(`${name} ${addBOM ? 'with' : 'without'} a mark is detected, and written back byte for byte`, () => {
      const bytes = iconv.encode(text, name, { addBOM });
      const read = decode(bytes);
      assert.deepEqual([read.text, read.encoding.name, encode(read.text, read.encoding)], [text, name, bytes]);
    });
  }

  it('can be overridden', () => {
    assert.equal(decode(iconv.encode('żuraw/N', 'iso-8859-2'), { encoding: 'iso-8859-2' }).text, 'żuraw/N');
    assert.throws(() => decode(Buffer.from('a'), { encoding: 'runes' }), /not a known encoding/);
  });

  it('say that a file is packed', () => {
    assert.throws(() => decode(gzipSync(FRENCH)), /packed with gzip; unpack it first/);
    assert.throws(() => decode(Buffer.from('BZh91AY&SY\x80', 'latin1')), /packed with bzip2/);
  });

  it('locate a stray byte in UTF-8 instead of misreading the rest', () => {
    assert.throws(() => decode(Buffer.concat([Buffer.from(RUSSIAN), Buffer.of(0xe9)])), /line 2/);
  });

  it('refuse UTF-16 that has lost a byte halfway, but not one with a stray byte at its end', () => {
    for (const name of ['UTF-16LE', 'UTF-16BE']) {
      const bytes = iconv.encode(FRENCH, name, { addBOM: true });
      assert.throws(() => decode(Buffer.concat([bytes.subarray(0, 20), bytes.subarray(21)])), /a byte is missing/);
      assert.equal(decode(Buffer.concat([bytes, Buffer.of(10)])).text, FRENCH);
    }
  });

  it('stay open in a stream until a byte decides, and survive a split character', async () => {
    async function streamed(...chunks) {
      let text = '';
      for await (const part of decodeStream(chunks, {}, () => {})) text += part;
      return text;
    }
    const summer = Buffer.from('été');
    assert.equal(await streamed(Buffer.from('un '), iconv.encode('été', 'cp1252'), Buffer.from('.')), 'un été.');
    assert.equal(await streamed(summer.subarray(0, 4), summer.subarray(4)), 'été');
  });
});
