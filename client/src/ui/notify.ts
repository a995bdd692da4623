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

/** Does not wait: a notification can stay open for ever. */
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

/** For news that needs no answer, in the middle of work that a notification would interrupt. */
export function mention(message: string): void {
  // VS Code stacks these, and would bring an older one back.
  statusMessage?.dispose();
  statusMessage = window.setStatusBarMessage(message, STATUS_MESSAGE_MS);
}

/** Runs what the user asked for. A failure is one plain message; cancelling or dismissing a question is none. */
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
