import assert from 'node:assert/strict';
import { setImmediate } from 'node:timers/promises';
import { inOrder } from '../../server/src/lsp/message-order';

describe('the order of messages', () => {
  it('makes a request wait for a notification, even one that fails, but nothing wait for a request', async () => {
    const [{ handleMessage }, log] = [inOrder(), []];
    const slowly = async ({ method }) => {
      log.push(`${method} starts`);
      await setImmediate();
      log.push(`${method} ends`);
      if (method === 'open') throw new Error('failed');
    };
    const messages = [{ method: 'open' }, { id: 1, method: 'hover' }, { method: 'change' }];
    await Promise.allSettled(messages.map((message) => handleMessage(message, slowly)));
    assert.deepEqual(log, ['open starts', 'open ends', 'hover starts', 'change starts', 'hover ends', 'change ends']);
  });
});
