import { commands, window, type Disposable } from 'vscode';
import {
  ClientCommand,
  ServerCommand,
  type ClassArguments,
  type ClassChoice,
} from '../../server/src/protocol';
import { plainLabel } from './labels';
import type { Server } from './server';

/** The commands that ask for the name of a word class. */
export function registerWordClasses(server: Server): Disposable[] {
  return [
    commands.registerCommand(ClientCommand.nameClass, async (target: ClassArguments) => {
      const name = await window.showInputBox({
        title: `Name for class ${target.index + 1}`,
        value: target.name,
        prompt: 'Such as “noun”. Leave it empty for no name.',
      });
      if (name !== undefined) await server.run(ServerCommand.nameClass, { ...target, name });
    }),
    commands.registerCommand(ClientCommand.assignClass, async ({ names, ...target }: ClassChoice) => {
      const title = `Word class of “\u2068${target.word}\u2069”`;
      const another = { label: 'Type another name…', name: undefined };
      const items = [...names.map((name) => ({ label: plainLabel(name), name })), another];
      const item = names.length > 0 ? await window.showQuickPick(items, { title }) : another;
      const name = item && (item.name ?? (await window.showInputBox({ title, prompt: 'Such as “noun”.' })));
      if (name) await server.run(ServerCommand.assignClass, { ...target, name });
    }),
  ];
}
