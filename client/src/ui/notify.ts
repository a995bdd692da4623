import { CancellationError, type Disposable, window } from 'vscode';
import { messageOf, withoutLinks } from './wording';

const STATUS_MESSAGE_MS = 8000;
/** VS Code cuts a notification to one line, unless it has a button. */
const ONE_LINE_LENGTH = 60;

interface Offer {
  title: string;
  /** The title of a second button, which only closes the notification. */
  refusal?: string;
  action(): Promise<void>;
}

type Show = (message: string, ...buttons: string[]) => Thenable<string | undefined>;

/** Shows a notification without waiting for it, since it can stay open for ever. */
function notify(show: Show, message: string, offer?: Offer): void {
  const buttons = [offer?.title, offer?.refusal].filter((title) => title !== undefined);
  if (!offer && message.length > ONE_LINE_LENGTH) buttons.push('OK');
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

let statusMessage: Disposable | undefined;

/** Shows a message in the status bar. It needs no answer, and does not interrupt work as a notification would. */
export function mention(message: string): void {
  // VS Code stacks these, and would bring an older one back.
  statusMessage?.dispose();
  statusMessage = window.setStatusBarMessage(message, STATUS_MESSAGE_MS);
}

/** Runs a user's action and shows a failure as one error message. Cancelling or dismissing a question shows nothing. */
export async function reportingErrors(action: () => Promise<void> | void): Promise<void> {
  try {
    await action();
  } catch (error) {
    if (!(error instanceof CancellationError)) notify(window.showErrorMessage, messageOf(error));
  }
}

/** The answer to a question. Dismissing the question ends the command that asked it. */
export async function answerTo<Answer>(question: Thenable<Answer | undefined>): Promise<Answer> {
  const answer = await question;
  if (answer === undefined) throw new CancellationError();
  return answer;
}
