import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { readContainer, writeContainer } from '../../../server/src/core/formats/saved/container';
import { openModel, savedText } from '../../../server/src/core/models/open-model';
import { sourceOfText } from '../../../server/src/core/sources/source';
import { assertNear } from '../../support/assertions';
import { decode, FERME, modelOf, QUIET, TWO_TREES } from '../../support/texts';

const load = (content) =>
  openModel([{ kind: 'saved', name: 'm.treellis', bytes: Buffer.from(content) }], undefined, {}, QUIET);
const save = (name, text) => savedText(modelOf(name, text), [sourceOfText(name, text)]);

describe('saved models', () => {
  it('give the results of the model that was saved', () => {
    assert.deepEqual(decode(load(save('c.pos', FERME)), 'il la lave'), decode(modelOf('c.pos', FERME), 'il la lave'));
    assert.deepEqual(
      decode(load(save('t.mrg', TWO_TREES)), 'newts wade'),
      decode(modelOf('t.mrg', TWO_TREES), 'newts wade'),
    );
  });

  it('survive a change of line ends', () => {
    assert.deepEqual(decode(load(save('c.pos', FERME).replaceAll('\n', '\r\n')), 'la ferme').tags, ['D', 'N']);
  });

  it('are refused when cut, altered, inconsistent or newer', () => {
    const whole = save('c.pos', FERME);
    const { header, data } = readContainer(Buffer.from(whole));
    assert.throws(() => load(''), /m\.treellis: the file is empty/);
    assert.throws(() => load(whole.slice(0, -20)), /damaged/);
    assert.throws(() => load(whole.replace('ferme', 'firme')), /checksum/);
    assert.throws(() => load(writeContainer(header, { ...data, trigrams: [[0, 0, 99, 1]] })), /damaged/);
    assert.throws(() => load(writeContainer({ ...header, kind: 'oracle' }, data)), /update Treellis/);
    assert.throws(() => load(whole.replace('TREELLIS 1', 'TREELLIS 9')), /format 9/);
  });

  // These files stand for what users have stored. They are never written again.
  const fixtures = join(__dirname, '../../fixtures/format-1');
  for (const { model, sentence, result, log10 } of JSON.parse(readFileSync(join(fixtures, 'results.json'), 'utf8'))) {
    it(`${model} of format 1 gives the results that it gave when saved`, () => {
      const row = decode(load(readFileSync(join(fixtures, model))), sentence);
      assert.deepEqual(row.tags ?? row.tree, result);
      assertNear(row.log10, log10, 1e-6);
    });
  }
});
