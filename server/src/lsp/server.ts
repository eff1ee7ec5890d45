import { TextDocumentSyncKind, type Connection } from 'vscode-languageserver/node';
import { version } from '../../../package.json';
import type { ProjectOptions } from '../project/project';
import { ServerCommand, type InitializationOptions } from '../protocol';
import { serveProposals } from './bulk';
import { serveCodeActions } from './code-actions';
import { serveCommands } from './commands';
import { serveDiagnostics } from './diagnostics';
import { serveHover } from './hover';
import { serveMarks } from './marks';
import { serveProgress } from './progress';
import { serveReferences } from './references';
import { serveReview } from './review';
import { serveStatus } from './status';
import { serveSyntax } from './syntax';
import { serveTeam } from './team';
import { serveTyping } from './typing';
import { serveViews } from './views';
import { watchFiles } from './watch';
import { Workspace } from './workspace';

const FEATURES = [
  serveMarks,
  serveHover,
  serveCodeActions,
  serveCommands,
  serveTyping,
  serveDiagnostics,
  serveStatus,
  serveProposals,
  serveReview,
  serveViews,
  serveProgress,
  serveReferences,
  serveTeam,
  serveSyntax,
  watchFiles,
];

export function serve(connection: Connection, projectOptions: ProjectOptions): void {
  let workspace: Workspace | undefined;

  connection.onInitialize((params) => {
    const options = optionsOf(params.initializationOptions);
    const { codeAction, rename } = params.capabilities.textDocument ?? {};
    workspace = new Workspace(connection, params, options, projectOptions);
    for (const feature of FEATURES) feature(workspace);
    return {
      serverInfo: { name: 'Morphseam', version },
      capabilities: {
        textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental, save: true },
        hoverProvider: true,
        referencesProvider: true,
        definitionProvider: true,
        codeActionProvider: !codeAction?.codeActionLiteralSupport || { codeActionKinds: ['quickfix'] },
        executeCommandProvider: { commands: Object.values(ServerCommand) },
        // Text put inside a word reverses right-to-left lines, so a client that can paint gets no hints.
        inlayHintProvider: !options.ownInterface,
        renameProvider: !options.ownInterface && (!rename?.prepareSupport || { prepareProvider: true }),
        workspace: { workspaceFolders: { supported: true, changeNotifications: true } },
      },
    };
  });
  connection.onInitialized(() => void workspace?.start());
  connection.onShutdown(() => workspace?.close());
  connection.listen();
}

/** An option of the wrong type is left out. */
function optionsOf(given: unknown): InitializationOptions {
  const { storagePath, ownInterface, annotator } = (given ?? {}) as Record<string, unknown>;
  const text = (value: unknown): string | undefined => (typeof value === 'string' ? value : undefined);
  return { storagePath: text(storagePath), ownInterface: Boolean(ownInterface), annotator: text(annotator) };
}
