import { type Memento, Uri } from 'vscode';
import { Utils } from 'vscode-uri';

const KEY = 'openAs';
const MAX_FILES = 2000;

/** The language to open a file in, or `null` to leave it alone. */
type Answer = string | null;

const folderAndExtension = (file: Uri): string => `${String(Utils.dirname(file))}/${Utils.extname(file)}`;

/** What the user said about opening each file as one of ours. The oldest answers make room for new ones. */
export class Answers {
  constructor(private readonly storage: Memento) {}

  /** `undefined` if the user has not been asked. */
  get(file: Uri): Answer | undefined {
    return this.all().get(file.toString());
  }

  /** Whether another file of the same folder and extension opens in `language`. A corpus can have hundreds. */
  hasYesBeside(file: Uri, language: string): boolean {
    const kind = folderAndExtension(file);
    return [...this.all()].some(([uri, answer]) => answer === language && folderAndExtension(Uri.parse(uri)) === kind);
  }

  async set(file: Uri, answer: Answer): Promise<void> {
    const answers = this.all();
    answers.delete(file.toString());
    answers.set(file.toString(), answer);
    await this.storage.update(KEY, [...answers].slice(-MAX_FILES));
  }

  private all(): Map<string, Answer> {
    return new Map(this.storage.get<[string, Answer][]>(KEY, []));
  }
}
