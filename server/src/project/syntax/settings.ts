import { lstat } from 'node:fs/promises';
import { join } from 'node:path';
import presets from '../../../refinements.json';
import type { ParserOptions } from '../../models/parsing/parser';
import type { Split } from '../../models/parsing/refinements';
import { InputError } from '../../text/problem';

export type RefinementName = 'plain' | 'parent' | 'tag-parent' | keyof typeof presets;

/** The part of `morphseam.json` that is about parsing. */
export interface SyntaxSettings {
  readonly parsing: boolean;
  readonly treebanks?: readonly string[];
  readonly wordList?: string;
  readonly longestSentence: number;
  readonly refinements: readonly (RefinementName | Split)[];
}

export function parserOptionsOf({ refinements, longestSentence }: SyntaxSettings): ParserOptions {
  const named: Partial<Record<RefinementName, readonly Split[]>> = presets;
  return {
    longestSentence,
    refinements: {
      plain: refinements.includes('plain'),
      parent: refinements.includes('parent'),
      tagParent: refinements.includes('tag-parent'),
      splits: refinements.flatMap((each) => (typeof each === 'string' ? (named[each] ?? []) : [each])),
    },
  };
}

/**
 * What tells this version of a file from the next. Settings may come from a stranger, so it throws unless the
 * name leads straight to an ordinary file in the folder.
 */
export async function stampInside(root: string, name: string): Promise<string> {
  const steps = name.split(/[\\/]/);
  if (steps[0] === '' || /^[A-Za-z]:/.test(name) || steps.includes('..'))
    throw new InputError('it must be in the corpus folder, and named from there without “..”');
  // A backslash separates on Windows alone, and the file that is checked must be the one that is read.
  if (name.includes('\\')) throw new InputError('its folders must be separated by /');
  let stamp = '';
  for (let depth = 1; depth <= steps.length; depth++) {
    const found = await lstat(join(root, ...steps.slice(0, depth)));
    if (found.isSymbolicLink()) throw new InputError('it is a link, or is behind one');
    if (depth === steps.length && !found.isFile()) throw new InputError('it is not a file');
    stamp = `${found.ino} ${found.size} ${found.mtimeMs}`;
  }
  return stamp;
}
