import { CancellationError, window } from 'vscode';
import { messageOf, withoutLinks } from './wording';

// None of these waits: a notification can stay open for ever.

export function inform(message: string, offer?: { title: string; action: () => Promise<void> }): void {
  void window.showInformationMessage(withoutLinks(message), ...(offer ? [offer.title] : [])).then(async (answer) => {
    if (offer && answer) await reportingErrors(offer.action);
  });
}

export function warn(message: string): void {
  void window.showWarningMessage(withoutLinks(message));
}

/** Runs what the user asked for. A failure is one plain message; cancelling or dismissing a question is none. */
export async function reportingErrors(action: () => Promise<void> | void): Promise<void> {
  try {
    await action();
  } catch (error) {
    if (!(error instanceof CancellationError)) void window.showErrorMessage(withoutLinks(messageOf(error)));
  }
}

/** The answer to a question. Dismissing the question ends the command that asked it. */
export async function answerTo<Answer>(question: Thenable<Answer | undefined>): Promise<Answer> {
  const answer = await question;
  if (answer === undefined) throw new CancellationError();
  return answer;
}
