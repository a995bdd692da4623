import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { readContainer, writeContainer } from '../../../../server/src/core/formats/saved/container';
import { openModel, savedText } from '../../../../server/src/core/models/open-model';
import { sourceOfText } from '../../../../server/src/core/sources/source';
import { assertNear } from '../../../support/assertions';
import { decode, modelOf, QUIET } from '../../../support/texts';
import { treebankText } from './treebank';

const SENTENCE = 'the otter sees the nest of reeds at dusk';
const STORED = readFileSync(join(__dirname, '../../../fixtures/format-1/parser.treellis'));

const load = (content) =>
  openModel([{ kind: 'saved', name: 'm.treellis', bytes: Buffer.from(content) }], undefined, {}, QUIET);

describe('a saved latent parser', () => {
  it('gives the results of the one that was saved, to the last digit', () => {
    const trees = treebankText(50);
    const model = modelOf('t.mrg', trees, 'parse', { kind: 'parser', cycles: 4 });
    const loaded = load(savedText(model, [sourceOfText('t.mrg', trees)]));
    for (const sentence of [SENTENCE, 'the the']) assert.deepEqual(decode(loaded, sentence), decode(model, sentence));
  });

  it('is refused when it holds nonsense', () => {
    const { header, data } = readContainer(STORED);
    const [first] = data.grammars;
    const counts = (...bytes) => ({ grammars: [{ ...first, rules: Buffer.from(bytes).toString('base64') }] });
    const changes = [
      { symbols: data.symbols.toReversed() },
      { rules: data.rules.with(0, [2, 2, 999, []]) },
      { entries: data.entries.with(0, ['heron', 2, 1]) },
      { grammars: [] },
      { grammars: [{ ...first, lineages: first.lineages.slice(1) }] },
      { grammars: [{ ...first, lineages: first.lineages.with(2, [0, 8]) }] },
      counts(255, 255, 127, 0, 127),
      counts(0, 0, 255),
      counts(0, 0),
      { fallback: null },
    ];
    for (const change of changes) assert.throws(() => load(writeContainer(header, { ...data, ...change })), /damaged/);
  });

  // This file stands for what users have stored. It is never written again.
  it('of format 1 gives the results that it gave when saved', () => {
    const { tree, log10, totalLog10 } = decode(load(STORED), SENTENCE);
    assert.match(tree, /\(NP \(NP \(D the\) \(N nest\)\) \(PP \(P of\) \(NP \(N reeds\)\)\)\) \(PP \(P at\)/);
    assertNear(log10, -8.2498576, 1e-5);
    assertNear(totalLog10, -8.1233236, 1e-5);
  });
});
