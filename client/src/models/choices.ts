import { type Disposable, EventEmitter, type Memento } from 'vscode';
import type { Verb } from '../../../server/src/protocol/request-parts';
import type { Moved } from '../text/moves';
import { VERBS } from '../ui/wording';

/** The URIs of the chosen models, kept with the workspace. */
export class ModelChoices implements Disposable {
  private readonly changes = new EventEmitter<Verb>();
  readonly onDidChange = this.changes.event;

  constructor(private readonly storage: Memento) {}

  get(verb: Verb): string | undefined {
    return this.storage.get<string>(`model.${verb}`);
  }

  async set(verb: Verb, uri: string | undefined): Promise<void> {
    const stored = this.storage.update(`model.${verb}`, uri);
    this.changes.fire(verb);
    await stored;
  }

  /** Returns the URIs of the models that the last classification chose between. */
  getRivals(): string[] {
    return this.storage.get<string[]>('model.rivals', []);
  }

  async setRivals(uris: string[]): Promise<void> {
    await this.storage.update('model.rivals', uris);
  }

  followMove(moved: Moved): void {
    for (const verb of VERBS) {
      const uri = this.get(verb);
      if (uri && moved(uri) !== uri) void this.set(verb, moved(uri));
    }
    void this.setRivals(this.getRivals().map(moved));
  }

  dispose(): void {
    this.changes.dispose();
  }
}
