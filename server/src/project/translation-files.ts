import { lstat } from 'node:fs/promises';
import { join } from 'node:path';
import { isGoldName } from '../gold/file';
import { InputError } from '../text/problem';
import type { FilesSetting } from './file-settings';

const stepsOf = (name: string): string[] => name.split(/[\\/]/).filter((step) => step !== '.' && step !== '');

/** The files that the settings name as translations, spelt as `Folder` names files. */
export function translationFiles(files: FilesSetting): string[] {
  return Object.values(files).flatMap(({ translationFile: name }) =>
    name && !isGoldName(name) ? stepsOf(name).join('/') : [],
  );
}

/** The settings may be a stranger's, so the way to the file must stay inside the folder at every step. */
export async function pathOfTranslation(root: string, name: string): Promise<string> {
  const steps = stepsOf(name);
  if (/^([\\/]|[A-Za-z]:)/.test(name) || steps.includes('..'))
    throw new InputError('it must be named from the corpus folder, without “..”');
  if (isGoldName(name)) throw new InputError('it is a gold file');
  let path = root;
  for (const step of steps) {
    path = join(path, step);
    if ((await lstat(path)).isSymbolicLink()) throw new InputError('it is a link, or lies behind one');
  }
  if (!(await lstat(path)).isFile()) throw new InputError('it is not a file');
  return path;
}
