import assert from 'node:assert/strict';
import type { AuditView, Suspect } from '../../server/src/protocol/audit';
import { MARKUP } from '../media/sequence-fixtures';
import { useMockHost } from './mockHost';

function suspect(words: string): Suspect {
  const passage = { file: 'a.pos', line: 1, token: 2, before: 'the', words, after: 'sees' };
  return { ...passage, kind: 'tag', written: 'V', suggestion: 'N', score: 3, reason: words, examples: [passage] };
}

const VIEW: AuditView = {
  kind: 'audit',
  id: 7,
  title: 'Likely errors',
  summary: '3 suspects.',
  suspects: [MARKUP, 'fox', 'owl'].map(suspect),
};

describe('the audit view', () => {
  const host = useMockHost();
  const sent = async () => (await host.sent('suspect')).map(({ action, index }) => `${action} ${index}`);

  it('decides with one key, and goes on to the next open suspect', async () => {
    await host.show(VIEW);
    await host.post({ type: 'suspectStates', audit: 7, states: ['open', 'changed', 'open'] });
    await host.page.getByRole('option').first().focus();
    await host.press('a', 'd');
    await host.post({ type: 'suspectStates', audit: 7, states: ['accepted', 'changed', 'dismissed'] });
    await host.press('a', 'd', 'ArrowUp', 'a');
    assert.deepEqual(await sent(), ['accept 0', 'show 2', 'dismiss 2', 'restore 2', 'show 1']);
  });

  it('takes a double click on a button for one decision', async () => {
    await host.show(VIEW);
    await host.page.getByRole('button', { name: 'Change to N' }).dblclick();
    assert.deepEqual(await sent(), ['accept 0', 'show 1']);
  });

  it('keeps markup as text, opens a counter-example, and says why a key was refused', async () => {
    await host.show(VIEW);
    assert.equal(await host.page.locator('.suspect-reason').textContent(), MARKUP);
    await host.page.locator('.counter-example').click();
    assert.equal((await host.sent('suspect'))[0].example, 0);
    await host.post({ type: 'suspectStates', audit: 7, refusal: 'It has changed.' });
    await host.page.getByRole('note').getByText('It has changed.').waitFor();
  });
});
