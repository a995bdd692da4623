import { CancellationError, window } from 'vscode';
import { messageOf, withoutLinks } from './wording';

interface Offer {
  title: string;
  /** The title of a second button, which only closes the notification. */
  refusal?: string;
  action(): Promise<void>;
}

type Show = (message: string, ...buttons: string[]) => Thenable<string | undefined>;

/** Does not wait: a notification can stay open for ever. */
function notify(show: Show, message: string, offer?: Offer): void {
  const buttons = [offer?.title, offer?.refusal].filter((title) => title !== undefined);
  void show(withoutLinks(message), ...buttons).then(async (answer) => {
    if (offer && answer === offer.title) await reportingErrors(() => offer.action());
  });
}

export function inform(message: string, offer?: Offer): void {
  notify(window.showInformationMessage, message, offer);
}

export function warn(message: string, offer?: Offer): void {
  notify(window.showWarningMessage, message, offer);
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
