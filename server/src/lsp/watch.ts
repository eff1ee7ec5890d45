import { watch, type FSWatcher } from 'node:fs';
import { join } from 'node:path';
import { DidChangeWatchedFilesNotification } from 'vscode-languageserver/node';
import { causeOf } from '../text/problem';
import type { Project } from '../project/project';
import { pathOf, type Workspace } from './workspace';

/** Milliseconds for which the events of one save or checkout are gathered. */
const GATHERING = 50;

/** Follows the disk through the editor's file watcher, or through our own where it offers none. */
export function watchFiles(workspace: Workspace): void {
  const { connection } = workspace;
  connection.onDidChangeWatchedFiles(
    ({ changes }) => void workspace.changedOnDisk(changes.map(({ uri }) => pathOf(uri))),
  );

  if (!workspace.client.workspace?.didChangeWatchedFiles?.dynamicRegistration)
    return watchOurselves(workspace);
  workspace.on('started', () => {
    // Any name may be a corpus file or a folder of them.
    connection.client
      .register(DidChangeWatchedFilesNotification.type, { watchers: [{ globPattern: '**/*' }] })
      .catch(() => watchOurselves(workspace));
  });
}

function watchOurselves(workspace: Workspace): void {
  const watchers = new Map<Project, FSWatcher>();
  const changed = new Set<string>();
  const report = (): void => {
    void workspace.changedOnDisk([...changed]);
    changed.clear();
  };
  const start = (project: Project): void => {
    const complain = (error: unknown): void =>
      workspace.connection.console.warn(`Cannot watch ${project.root}: ${causeOf(error)}.`);
    try {
      const watcher = watch(project.root, { recursive: true }, (_, name) => {
        if (changed.size === 0) setTimeout(report, GATHERING);
        changed.add(join(project.root, name ?? ''));
      });
      watchers.set(project, watcher.on('error', complain));
    } catch (error) {
      complain(error);
    }
  };
  workspace.projects.forEach(start);
  workspace.on('opened', start);
  workspace.on('closed', (project) => {
    watchers.get(project)?.close();
    watchers.delete(project);
  });
}
