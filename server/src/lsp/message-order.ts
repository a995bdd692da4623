import { Message, type MessageStrategy } from 'vscode-languageserver';

/**
 * Holds each message back until the notifications before it have been handled. Opening or changing a document may wait
 * for files, and a request must not see the document half way. No notification's handler may wait for the editor.
 */
export function inOrder(): MessageStrategy {
  let notified: Promise<unknown> = Promise.resolve();
  return {
    handleMessage(message, handle) {
      const handled = notified.then(() => handle(message));
      if (Message.isNotification(message)) notified = handled.catch(() => {});
      return handled;
    },
  };
}
