import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { EventEmitter, once } from 'node:events';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { createMessageConnection, ResponseError } from 'vscode-languageserver/node';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { CLI, folderWith, read, write } from './files';

const running = new Set<Session>();

export async function stopSessions() {
  await Promise.all([...running].map((session) => session.kill()));
}

/** Starts the server on a new corpus folder, opens `open`, and waits for the model. */
export async function startOn(
  files,
  { open = [], ...options }: Record<string, unknown> & { open?: string[] } = {},
) {
  const session = await Session.start(folderWith({ 'morphseam.json': '{}', ...files }), options);
  await session.trained();
  for (const name of open) session.open(name);
  return session;
}

const EVERYTHING = { start: { line: 0, character: 0 }, end: { line: 1e6, character: 0 } };
const NOTIFICATIONS = [
  'morphseam/status',
  'morphseam/marksChanged',
  'textDocument/publishDiagnostics',
  'window/showMessage',
  '$/progress',
];

/** A small editor that talks to the real server over standard input and output. */
export class Session {
  readonly log = [];
  readonly buffers = new Map<string, TextDocument>();
  readonly process;
  readonly connection;
  private readonly exited;
  private readonly events = new EventEmitter();
  capabilities;
  /** Where the server last put the cursor. */
  cursor;

  constructor(
    readonly root,
    [program, ...flags],
  ) {
    this.process = spawn(program, [...flags, CLI, 'lsp', '--stdio'], { stdio: ['pipe', 'pipe', 'inherit'] });
    this.connection = createMessageConnection(this.process.stdout, this.process.stdin);
    this.exited = once(this.process, 'exit');
    // A test may kill the server while a message is on its way.
    this.process.stdin.on('error', () => {});
  }

  static async start(
    root,
    {
      ownInterface = true,
      watches = true,
      storagePath = undefined,
      annotator = '',
      folders = [''],
      node = [process.execPath],
      capabilities: further = {},
      refuses = false,
    } = {},
  ) {
    const session = new Session(root, node as [string]);
    const { connection } = session;
    running.add(session);
    for (const method of NOTIFICATIONS) {
      connection.onNotification(method, (params) => {
        session.log.push({ method, ...params });
        session.events.emit('message');
      });
    }
    connection.onRequest(() => null);
    connection.onRequest('workspace/applyEdit', ({ edit }) => ({ applied: session.apply(edit) }));
    connection.onRequest('window/showDocument', ({ uri, selection }) => {
      session.cursor = { uri, position: selection.start };
      return { success: true };
    });
    connection.onRequest('morphseam/save', ({ uri }) => {
      write(root, uri.split('/').pop(), session.buffers.get(uri).getText());
      return true;
    });
    for (const method of refuses
      ? ['client/registerCapability', 'workspace/applyEdit', 'window/showDocument']
      : [])
      connection.onRequest(method, () => new ResponseError(-32601, 'Unhandled method'));
    connection.listen();
    const { capabilities } = await session.request('initialize', {
      processId: process.pid,
      workspaceFolders: folders.map((name) => ({ uri: session.uri(name), name })),
      initializationOptions: { ownInterface, storagePath, annotator },
      capabilities: {
        window: { workDoneProgress: true },
        workspace: { didChangeWatchedFiles: { dynamicRegistration: watches } },
        ...further,
      },
    });
    session.capabilities = capabilities;
    session.notify('initialized', {});
    return session;
  }

  request(method, params) {
    return this.connection.sendRequest(method, params);
  }

  notify(method, params) {
    this.connection.sendNotification(method, params);
  }

  /** Tries `probe` now and after each message from the server, until it gives something. */
  async until(probe) {
    for (;;) {
      const seen = this.log.length;
      const found = await probe();
      if (found) return found;
      if (this.log.length === seen) await once(this.events, 'message');
    }
  }

  all(method) {
    return this.log.filter((message) => message.method === method);
  }

  get status() {
    return this.all('morphseam/status').at(-1);
  }

  trained() {
    return this.until(() => ['ready', 'empty'].includes(this.status?.state));
  }

  diagnostics(name) {
    return (
      this.all('textDocument/publishDiagnostics').findLast(({ uri }) => uri === this.uri(name))
        ?.diagnostics ?? []
    );
  }

  diagnosed(name, count = 1) {
    return this.until(() => this.diagnostics(name).length === count && this.diagnostics(name));
  }

  uri(name) {
    return pathToFileURL(join(this.root, name)).toString();
  }

  text(name) {
    return this.buffers.get(this.uri(name)).getText();
  }

  open(name, text = read(this.root, name)) {
    const uri = this.uri(name);
    this.buffers.set(uri, TextDocument.create(uri, 'plaintext', 1, text));
    this.notify('textDocument/didOpen', { textDocument: { uri, languageId: 'plaintext', version: 1, text } });
  }

  close(name) {
    this.buffers.delete(this.uri(name));
    this.notify('textDocument/didClose', { textDocument: { uri: this.uri(name) } });
  }

  type(name, text) {
    this.replace(this.uri(name), text);
  }

  changedOnDisk(...names) {
    this.notify('workspace/didChangeWatchedFiles', {
      changes: names.map((name) => ({ uri: this.uri(name), type: 2 })),
    });
  }

  /** The position of the `nth` place, from 0, where the file has this text. */
  at(name, text, nth = 0) {
    const buffer = this.buffers.get(this.uri(name));
    let offset = -1;
    for (let i = 0; i <= nth; i++) offset = buffer.getText().indexOf(text, offset + 1);
    assert.ok(offset >= 0, `${name} does not have ${text}`);
    return { uri: buffer.uri, textDocument: { uri: buffer.uri }, position: buffer.positionAt(offset) };
  }

  /** Each marked word as on screen: `walk|ed` if it is decided, and `walk·ed?` if it is a guess. */
  async shown(name) {
    const result = await this.request('morphseam/marks', { uri: this.uri(name), ranges: [EVERYTHING] });
    const lines = this.text(name).split(/\r?\n/);
    return result?.marks.map(({ line, start, end, boundaries, state }) => {
      const morphs = [start, ...boundaries].map((from, i) => lines[line].slice(from, boundaries[i] ?? end));
      return state === 'decided' ? morphs.join('|') : `${morphs.join('·')}?`;
    });
  }

  async hover(name, text, nth = 0) {
    return (await this.request('textDocument/hover', this.at(name, text, nth)))?.contents.value;
  }

  actions(name, text, nth = 0) {
    const { textDocument, position } = this.at(name, text, nth);
    return this.request('textDocument/codeAction', {
      textDocument,
      range: { start: position, end: position },
      context: { diagnostics: [] },
    });
  }

  /** Picks the quick-fix with this title. */
  async fix(name, text, title, nth = 0) {
    const actions = await this.actions(name, text, nth);
    const action = actions.find((each) =>
      title instanceof RegExp ? title.test(each.title) : each.title === title,
    );
    assert.ok(action, `${title} is not among:\n${actions.map((each) => each.title).join('\n')}`);
    if (action.edit) this.apply(action.edit);
    return action.command && this.request('workspace/executeCommand', action.command);
  }

  command(name, argument = {}) {
    return this.request('workspace/executeCommand', {
      command: `morphseam.server.${name}`,
      arguments: [argument],
    });
  }

  decide(name, text, analysis, scope = 'all', nth = 0) {
    return this.command('decide', { ...this.at(name, text, nth), analysis, scope });
  }

  async kill() {
    running.delete(this);
    this.process.kill('SIGKILL');
    await this.exited;
    this.connection.dispose();
  }

  private apply({ changes }) {
    for (const uri of Object.keys(changes))
      this.replace(uri, TextDocument.applyEdits(this.buffers.get(uri), changes[uri]));
    return true;
  }

  private replace(uri, text) {
    const version = this.buffers.get(uri).version + 1;
    TextDocument.update(this.buffers.get(uri), [{ text }], version);
    this.notify('textDocument/didChange', { textDocument: { uri, version }, contentChanges: [{ text }] });
  }
}
