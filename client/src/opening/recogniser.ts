import { Disposable, languages, type TextDocument, window, workspace } from 'vscode';
import { type AnnotatedFormat, LANGUAGE_OF_FORMAT } from '../../../server/src/protocol/languages';
import type { Server } from '../connection/server';
import { isNamedInSettings } from '../settings';
import { nameOf } from '../text/documents';
import {
  isAnnotatedFormat,
  isForeignHmm,
  isSynchronised,
  PLAIN_LANGUAGE,
  UNCLAIMED_LANGUAGES,
} from '../text/languages';
import { answerTo, inform } from '../ui/notify';
import { FORMAT_NAMES } from '../ui/wording';
import type { Answers } from './answers';
import { firstLines, hasSharedExtension, looksPromising } from './glance';

/** Whether a document is a writable file, and not an untitled document, an output channel or an old revision. */
const isFile = ({ uri }: TextDocument): boolean => workspace.fs.isWritableFileSystem(uri.scheme) === true;

async function pickFormat(name: string): Promise<AnnotatedFormat> {
  const items = Object.keys(LANGUAGE_OF_FORMAT)
    .filter(isAnnotatedFormat)
    .map((format) => ({ format, label: FORMAT_NAMES[format] }));
  const placeHolder = 'Its first lines read as plain text';
  return (await answerTo(window.showQuickPick(items, { title: `Open ${name} as`, placeHolder }))).format;
}

/** Gives each document the language of what it holds. A change of language reopens the same `TextDocument`. */
export class Recogniser {
  /** The documents whose language we have set. Each is switched at most once, so that a user's later choice stays. */
  private readonly switched = new WeakSet<TextDocument>();
  /** The documents that have been checked since they were opened. */
  private readonly considered = new WeakSet<TextDocument>();

  constructor(
    private readonly server: Server,
    private readonly answers: Answers,
  ) {}

  watch(): Disposable {
    // These checks run in the background, so their failures are not reported.
    const opened = (document: TextDocument): void => void this.onOpen(document).catch(() => undefined);
    const considerVisible = (): void => {
      for (const { document } of window.visibleTextEditors) this.consider(document).catch(() => undefined);
    };
    workspace.textDocuments.forEach(opened);
    considerVisible();
    return Disposable.from(
      workspace.onDidOpenTextDocument(opened),
      // A new file is empty when it is opened.
      workspace.onDidSaveTextDocument((document) => void this.correct(document).catch(() => undefined)),
      window.onDidChangeVisibleTextEditors(considerVisible),
    );
  }

  /** Gives any document one of our languages, at the user's request. */
  async openAsOurs(document: TextDocument): Promise<void> {
    const format = (await this.formatOf(document)) ?? (await pickFormat(nameOf(document.uri.toString())));
    await this.accept(document, LANGUAGE_OF_FORMAT[format]);
  }

  /** Gives a document its language without asking, because the user is already working on it with Treellis. */
  async claim(document: TextDocument): Promise<void> {
    if (!UNCLAIMED_LANGUAGES.includes(document.languageId) || this.switched.has(document)) return;
    this.considered.add(document);
    const format = await this.formatOf(document);
    if (format) await this.accept(document, LANGUAGE_OF_FORMAT[format]);
  }

  private async onOpen(document: TextDocument): Promise<void> {
    const remembered = this.answers.get(document.uri);
    if (remembered && this.considered.has(document)) {
      // The user has changed the language since, or we have.
      const answer = isSynchronised(document) ? document.languageId : null;
      if (answer !== remembered) await this.answers.set(document.uri, answer);
    } else if (remembered && !isSynchronised(document)) {
      await this.setLanguage(document, remembered);
      // The file may hold something else by now.
      await this.followContent(document);
    } else {
      await this.correct(document);
    }
  }

  /** Switches the language of a document that is in one of our languages but holds another of our formats. */
  private async correct(document: TextDocument): Promise<void> {
    if (!isSynchronised(document) || this.switched.has(document)) return;
    this.considered.add(document);
    await this.followContent(document);
  }

  private async followContent(document: TextDocument): Promise<void> {
    if (isForeignHmm(document)) return this.setLanguage(document, PLAIN_LANGUAGE);
    const before = document.languageId;
    const format = await this.formatOf(document);
    const language = format && LANGUAGE_OF_FORMAT[format];
    if (language && language !== before && document.languageId === before) await this.setLanguage(document, language);
  }

  /**
   * Checks whether a visible file that no extension has claimed is in one of our formats, and switches or offers to.
   */
  private async consider(document: TextDocument): Promise<void> {
    const { uri, languageId } = document;
    if (this.considered.has(document) || !UNCLAIMED_LANGUAGES.includes(languageId) || !isFile(document)) return;
    this.considered.add(document);
    const answer = this.answers.get(uri);
    const isNamed = isNamedInSettings(uri);
    if (answer || (answer === null && !isNamed)) return;
    if (!isNamed && !(hasSharedExtension(uri.path) && looksPromising(firstLines(document)))) return;
    const format = await this.formatOf(document);
    if (!format || document.isClosed || document.languageId !== languageId) return;
    const language = LANGUAGE_OF_FORMAT[format];
    // The settings name this file, perhaps among hundreds, so the user is not asked.
    if (isNamed) return this.setLanguage(document, language);
    if (this.answers.hasYesBeside(uri, language)) return this.accept(document, language);
    await this.offer(document, format);
  }

  private async offer(document: TextDocument, format: AnnotatedFormat): Promise<void> {
    // An offer that is ignored counts as a no.
    await this.answers.set(document.uri, null);
    inform(`${nameOf(document.uri.toString())} looks like a ${FORMAT_NAMES[format]}. Open it with Treellis?`, {
      title: 'Open with Treellis',
      refusal: 'No',
      // The file may have been closed by then.
      action: async () => this.accept(await workspace.openTextDocument(document.uri), LANGUAGE_OF_FORMAT[format]),
    });
  }

  private async accept(document: TextDocument, language: string): Promise<void> {
    await this.setLanguage(document, language);
    if (isFile(document)) await this.answers.set(document.uri, language);
  }

  private async setLanguage(document: TextDocument, language: string): Promise<void> {
    if (document.isClosed) return;
    this.switched.add(document);
    this.considered.add(document);
    if (document.languageId !== language) await languages.setTextDocumentLanguage(document, language);
  }

  private async formatOf(document: TextDocument): Promise<AnnotatedFormat | undefined> {
    const model = { uri: document.uri.toString(), text: firstLines(document).join('\n') };
    const { format } = await this.server.request('treellis/inspect', { model });
    return isAnnotatedFormat(format) ? format : undefined;
  }
}
