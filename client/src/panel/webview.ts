import { commands, Disposable, Uri, ViewColumn, type WebviewPanel, window } from 'vscode';
import type { HostMessage, PanelMessage } from '../../../server/src/protocol/panel';
import { currentEditor, PANEL_VIEW_TYPE } from '../text/editors';
import { panelPage } from './page';
import { readMessage } from './schemas';

/** The context keys that the `when` clauses of the manifest use. */
const OPEN_CONTEXT = 'treellis.panelIsOpen';
const SHOWN_CONTEXT = 'treellis.shown';

/** These one-off messages are not replayed to a page that has just loaded. */
const TRANSIENT_MESSAGES: HostMessage['type'][] = ['labels', 'export', 'hits', 'hitTree'];

interface WebviewListener {
  onMessage(message: PanelMessage): void;
  onRestore(state: unknown): void;
  onClose(): void;
}

/** The one webview. It keeps the last message of each type, to repeat to a page that has just loaded. */
export class Webview implements Disposable {
  private panel: WebviewPanel | undefined;
  private readonly lastMessages = new Map<HostMessage['type'], HostMessage>();
  private readonly serializer: Disposable;

  constructor(
    private readonly extensionFolder: Uri,
    private readonly listener: WebviewListener,
  ) {
    this.serializer = window.registerWebviewPanelSerializer(PANEL_VIEW_TYPE, {
      deserializeWebviewPanel: (panel, state) => {
        // A tab in the background is restored only when it is shown, and a command may have opened another by then.
        if (this.panel) {
          panel.dispose();
        } else {
          this.adopt(panel);
          listener.onRestore(state);
        }
        return Promise.resolve();
      },
    });
  }

  /** Opens beside the editor, or comes to the front, and leaves the focus where it is. */
  reveal(): void {
    // `Beside` counts from the group that has the focus, which may be a walkthrough's and not the text's.
    const column = currentEditor()?.viewColumn;
    const beside = column === undefined ? ViewColumn.Beside : column + 1;
    if (!this.panel) {
      const place = { viewColumn: beside, preserveFocus: true };
      // Keeps the zoom and the selected cell while another tab is in front.
      this.adopt(window.createWebviewPanel(PANEL_VIEW_TYPE, 'Treellis', place, { retainContextWhenHidden: true }));
    } else if (!this.panel.visible) {
      const wouldCoverEditor = this.panel.viewColumn === window.activeTextEditor?.viewColumn;
      this.panel.reveal(wouldCoverEditor ? beside : this.panel.viewColumn, true);
    }
  }

  focus(): void {
    this.panel?.reveal(undefined, false);
  }

  get column(): ViewColumn | undefined {
    return this.panel?.viewColumn;
  }

  get hasFocus(): boolean {
    return this.panel?.active ?? false;
  }

  post(message: HostMessage): void {
    if (!this.panel) return;
    // The order is kept too: a selection belongs to the view before it.
    this.lastMessages.delete(message.type);
    if (!TRANSIENT_MESSAGES.includes(message.type)) this.lastMessages.set(message.type, message);
    void this.panel.webview.postMessage(message);
    if (message.type === 'view' || message.type === 'search') this.publishShown();
  }

  dispose(): void {
    // The panel itself stays, for VS Code to restore.
    this.serializer.dispose();
  }

  private publishShown(): void {
    const [search, view] = [this.lastMessages.get('search'), this.lastMessages.get('view')];
    const kind = view?.type === 'view' ? view.view?.kind : undefined;
    const shown = search?.type === 'search' && search.status ? 'concordance' : kind;
    void commands.executeCommand('setContext', SHOWN_CONTEXT, shown);
  }

  private adopt(panel: WebviewPanel): void {
    this.panel = panel;
    void commands.executeCommand('setContext', OPEN_CONTEXT, true);
    const { webview } = panel;
    const dist = Uri.joinPath(this.extensionFolder, 'dist');
    const address = (name: string): string => webview.asWebviewUri(Uri.joinPath(dist, name)).toString();
    panel.iconPath = Uri.joinPath(this.extensionFolder, 'media', 'icon.png');
    webview.options = { enableScripts: true, localResourceRoots: [dist] };
    const messages = webview.onDidReceiveMessage((data) => this.receive(data));
    panel.onDidDispose(() => {
      messages.dispose();
      this.panel = undefined;
      void commands.executeCommand('setContext', OPEN_CONTEXT, false);
      this.lastMessages.clear();
      this.listener.onClose();
    });
    webview.html = panelPage({
      cspSource: webview.cspSource,
      script: address('webview.js'),
      styleSheet: address('webview.css'),
    });
  }

  private receive(data: unknown): void {
    const message = readMessage(data);
    if (message?.type === 'ready') for (const last of [...this.lastMessages.values()]) this.post(last);
    if (message) this.listener.onMessage(message);
  }
}
