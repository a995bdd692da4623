import type { InitializeParams, WorkspaceFoldersChangeEvent } from 'vscode-languageserver';
import { pathOf, placeOf, schemeOf } from '../core/files/file-uris';
import type { Project } from '../core/files/project';
import { readSettings } from '../core/files/settings';
import { UserError } from '../core/util/errors';
import type { InitializationOptions, SentSettings } from '../protocol/notifications';
import { DEFAULT_SETTINGS, type Settings } from '../protocol/settings';
import type { Workspace } from '../service/documents/workspace';

/** Reads the settings that apply to a folder on disk. */
export type FindProject = (path: string, complain: (message: string) => void) => Project;

/** Gives the workspace its folders, each with its own settings. */
export class Configuration {
  private folders: string[] = [];
  private sent: Partial<SentSettings> = {};
  private reported = new Set<string>();

  constructor(
    private readonly workspace: Workspace,
    private readonly complain: (message: string) => void,
    private readonly findProject?: FindProject,
  ) {}

  /** Whether settings are read from disk, as on the command line. They are if the editor sends none. */
  get isFromDisk(): boolean {
    return this.sent.treellis === undefined;
  }

  initialize({ workspaceFolders, rootUri, initializationOptions }: InitializeParams): void {
    const { settings, folders } = (initializationOptions ?? {}) as InitializationOptions;
    this.folders = workspaceFolders?.map(({ uri }) => uri) ?? (rootUri ? [rootUri] : []);
    this.take({ treellis: settings, folders });
  }

  take(sent: Partial<SentSettings>): void {
    this.sent = sent;
    this.apply();
  }

  changeFolders({ added, removed }: WorkspaceFoldersChangeEvent): void {
    const gone = new Set(removed.map(({ uri }) => placeOf(uri)));
    this.folders = [...this.folders.filter((uri) => !gone.has(placeOf(uri))), ...added.map(({ uri }) => uri)];
    this.apply();
  }

  apply(): void {
    const complaints = new Set<string>();
    const note = (message: string): void => void complaints.add(message);
    const read = (treellis: unknown): Settings => readSettings({ treellis }, note);
    const folderSettings = new Map(
      Object.entries(this.sent.folders ?? {}).map(([uri, values]) => [placeOf(uri), values]),
    );
    const projects = this.folders.map((uri): Project => {
      const root = placeOf(uri);
      if (!this.isFromDisk || !this.findProject || schemeOf(uri) !== 'file')
        return { root, settings: read(folderSettings.get(root) ?? this.sent.treellis) };
      try {
        return this.findProject(pathOf(root), note);
      } catch (error) {
        if (!(error instanceof UserError)) throw error;
        note(error.message);
        return { root, settings: DEFAULT_SETTINGS };
      }
    });
    const outside = this.isFromDisk ? (projects.at(0)?.settings ?? DEFAULT_SETTINGS) : read(this.sent.treellis);
    this.workspace.configure(outside, projects);
    for (const message of complaints) if (!this.reported.has(message)) this.complain(message);
    this.reported = complaints;
  }
}
