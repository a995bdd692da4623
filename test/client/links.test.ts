import assert from 'node:assert/strict';
import { linkAt, rangeNow } from '../../client/src/reports/linkTargets';
import { LINKED, PLACE } from '../media/link-fixtures';

describe('a link of a report', () => {
  it('is found through the reports that other links opened, and nowhere else', () => {
    const step = (link: number) => ({ table: 0, link });
    assert.equal(linkAt(LINKED, [step(1), step(0)]).place, PLACE);
    for (const path of [[], [step(9)], [step(0), step(0)], [{ table: 1, link: 0 }]])
      assert.equal(linkAt(LINKED, path), undefined);
  });

  it('follows its text to the nearest line that has it', () => {
    const lineIn = (text: string) => rangeNow(text, PLACE)?.start.line;
    const tree = '(S\n  (N owls))\n';
    assert.equal(lineIn(`\n\n${tree}`), 2);
    assert.equal(lineIn(tree), 0);
    assert.equal(lineIn(`${tree}\n${tree}`.replaceAll('\n', '\r\n')), 3);
    assert.equal(lineIn('\n\n(S\n  (N cats))\n'), undefined);
  });
});
