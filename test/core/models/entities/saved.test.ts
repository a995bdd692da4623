import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { readContainer, writeContainer } from '../../../../server/src/core/formats/saved/container';
import { openModel, savedText } from '../../../../server/src/core/models/open-model';
import { sourceOfText } from '../../../../server/src/core/sources/source';
import { assertNear } from '../../../support/assertions';
import { decode, QUIET } from '../../../support/texts';
import { finderOf, NAMES } from './corpus';

const SENTENCE = 'Dora Quill left bath for New Leeds in 2031 .';

const load = (content) =>
  openModel([{ kind: 'saved', name: 'm.treellis', bytes: Buffer.from(content) }], undefined, {}, QUIET);

describe('a saved span finder', () => {
  const saved = savedText(finderOf(), [sourceOfText('names.txt', NAMES)]);

  it('gives the results of the one that was saved', () => {
    assert.deepEqual(decode(load(saved), SENTENCE), decode(finderOf(), SENTENCE));
    assert.equal(load(saved).summary, 'Span finder: 32 tokens, 8 spans, 2 labels');
  });

  it('is refused when it holds nonsense', () => {
    const { header, data } = readContainer(Buffer.from(saved));
    const steps = [
      [0, 0, 999, 0, 1],
      [0, 0, 1, 5, 1],
      [0, 0, 1, 2, 1],
      [-1, 0, 1, 0, 1],
      [0, 0, 1, 0, 0],
    ];
    const changes = [
      ...steps.map((step) => ({ steps: [step] })),
      { labels: ['A', 'A'] },
      { labels: [] },
      { tokens: data.tokens.map(([word]) => [word, 14]) },
    ];
    for (const change of changes) assert.throws(() => load(writeContainer(header, { ...data, ...change })), /damaged/);
  });

  // This file stands for what users have stored. It is never written again.
  it('of format 1 gives the results that it gave when saved', () => {
    const row = decode(load(readFileSync(join(__dirname, '../../../fixtures/format-1/entities.treellis'))), SENTENCE);
    assert.equal(row.tags.join(' '), 'B-PER I-PER O O O B-LOC O O O O');
    assertNear(row.log10, -37.7608591, 1e-6);
    assertNear(row.spans[0].confidence, 0.9850148, 1e-6);
  });
});
