import { isDeepStrictEqual } from 'node:util';
import { commands, Disposable, ViewColumn, window, type Uri, type WebviewPanel } from 'vscode';
import type { Position } from 'vscode-languageclient/node';
import { ParseRequest, TreebankNotification, type ParseResult } from '../../server/src/protocol';
import type { Server } from './server';
import { loadPage } from './web-page';

/** The panel that draws a sentence's tree over its lattice. It follows the cursor and the decisions. */
export class ParsePanel implements Disposable {
  private readonly subscriptions: Disposable[];
  private readonly rootsWithTreebank = new Set<string>();
  private panel?: WebviewPanel;
  private target?: { uri: string; position: Position };
  private shown: ParseResult = {};
  private requests = 0;

  constructor(
    private readonly server: Server,
    private readonly extension: Uri,
  ) {
    this.subscriptions = [
      commands.registerCommand('morphseam.showParse', () => this.open()),
      server.onDidChange(() => this.show()),
      window.onDidChangeTextEditorSelection(() => this.show()),
      server.client.onDidChangeState(() => server.client.isRunning() || this.rootsWithTreebank.clear()),
      server.client.onNotification(TreebankNotification, ({ root, isPresent }) => {
        if (isPresent) this.rootsWithTreebank.add(root);
        else this.rootsWithTreebank.delete(root);
        void commands.executeCommand('setContext', 'morphseam.hasTreebank', this.rootsWithTreebank.size > 0);
      }),
    ];
  }

  dispose(): void {
    this.panel?.dispose();
    Disposable.from(...this.subscriptions).dispose();
  }

  private async open(): Promise<void> {
    this.followCursor();
    if (this.panel) this.panel.reveal(undefined, true);
    else {
      const column = { viewColumn: ViewColumn.Beside, preserveFocus: true };
      const panel = (this.panel = window.createWebviewPanel('morphseam.parse', 'Parse', column));
      panel.onDidDispose(() => (this.panel = undefined));
      // The page says when it is ready, and does so again each time it comes back into view.
      panel.webview.onDidReceiveMessage(() => panel.webview.postMessage(this.shown));
      this.shown = {};
      loadPage(panel.webview, this.extension, 'parse');
    }
    await this.show();
  }

  private followCursor(): void {
    const editor = window.activeTextEditor;
    if (editor?.document.uri.scheme !== 'file') return;
    const { line, character } = editor.selection.active;
    this.target = { uri: editor.document.uri.toString(), position: { line, character } };
  }

  private async show(): Promise<void> {
    if (!this.panel) return;
    this.followCursor();
    const request = ++this.requests;
    const result = await this.server.client
      .sendRequest(ParseRequest, this.target ?? { uri: '', position: { line: 0, character: 0 } })
      .catch((): ParseResult => ({ message: 'Morphseam is restarting.' }));
    // The last drawing stays until the next is ready, so that the panel does not blink at each key.
    const next = result.isPending ? { ...result, drawing: this.shown.drawing } : result;
    if (request !== this.requests || isDeepStrictEqual(next, this.shown)) return;
    this.shown = next;
    await this.panel?.webview.postMessage(next);
  }
}
