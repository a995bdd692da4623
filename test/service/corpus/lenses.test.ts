import assert from 'node:assert/strict';
import { DEFAULT_SETTINGS } from '../../../server/src/protocol/settings';
import { lenses } from '../../../server/src/service/lenses';
import { openDocument } from '../../support/sources';
import { FERME, SHORT_SUM, TWO_TREES } from '../../support/texts';

function check(name, text, cursorLine, expected) {
  const found = lenses(openDocument(name, text), DEFAULT_SETTINGS, {
    line: cursorLine,
    character: 0,
  });
  const lines = [...new Set(found.map(({ line }) => line))].sort((a, b) => a - b);
  assert.deepEqual(
    lines.map(
      (line) =>
        `${line}: ${found
          .filter((lens) => lens.line === line)
          .map(({ title }) => title)
          .join(' | ')}`,
    ),
    expected,
  );
}

describe('lenses', () => {
  it('give each symbol its sum', () => {
    check('g.pcfg', SHORT_SUM, 0, [
      '0: 4 rules · start S | Parse a sentence… | Sample | Re-estimate…',
      '1: Σ 1',
      '2: Σ 0.8 | Normalise | 1 use',
      '3: Σ 1 | 1 use',
    ]);
  });

  it('stand at the top of a corpus, at the cursor, and on sentences that lack tags', () => {
    check('c.pos', `${FERME}il dort\n`, 1, [
      '0: 7 tokens · 5 tags | Train tagger | Evaluate | Find likely errors | Other models…',
      '1: Show trellis',
      '3: Tag sentence | Show trellis',
    ]);
  });

  it('stand at the start of the tree at the cursor', () => {
    check('t.mrg', `${TWO_TREES}(S\n  (V go))`, 3, [
      '0: 3 trees · 6 tokens · 2 tags | Train tagger | Train grammar | Train parser… | Evaluate | Find likely errors | Other models…',
      '2: Show tree | Compare with parser',
    ]);
  });

  it('offer nothing that cannot work', () => {
    check('c.pos', '', 0, []);
    check('notes.txt', 'Just some prose.\n', 0, []);
  });
});
