import assert from 'node:assert/strict';
import { Decisions } from '../../client/src/audit/decisions';

const ACCEPT = { index: 0, action: 'accept' } as const;
const DISMISS = { index: 1, action: 'dismiss' } as const;

function decided(...decisions): Decisions {
  const history = new Decisions();
  for (const decision of decisions) history.add(decision);
  return history;
}

describe('the decisions of an audit', () => {
  it('are undone latest first, and redone in their order', () => {
    const history = decided(ACCEPT, DISMISS);
    assert.equal(history.next('undo', ['accepted', 'dismissed']), DISMISS);
    assert.equal(history.next('undo', ['accepted', 'open']), ACCEPT);
    assert.equal(history.next('undo', ['open', 'open']), undefined);
    assert.equal(history.next('redo', ['open', 'open']), ACCEPT);
    assert.equal(history.next('redo', ['accepted', 'open']), DISMISS);
    assert.equal(history.next('redo', ['accepted', 'dismissed']), undefined);
  });

  it('pass over a fix that was undone in the text', () => {
    assert.equal(decided(DISMISS, ACCEPT).next('undo', ['open', 'dismissed']), DISMISS);
  });

  it('stay at a fix while an undo only takes back the typing on top of it', () => {
    const history = decided(DISMISS, ACCEPT);
    assert.equal(history.next('undo', ['changed', 'dismissed']), ACCEPT);
    assert.equal(history.next('undo', ['accepted', 'dismissed']), ACCEPT);
  });

  it('cannot be redone after a new one', () => {
    const history = decided(DISMISS);
    history.next('undo', ['open', 'dismissed']);
    history.add(ACCEPT);
    assert.equal(history.next('redo', ['accepted', 'open']), undefined);
  });
});
