import { access, constants, lstat, readFile, rm } from 'node:fs/promises';
import { dirname } from 'node:path';
import { lock } from 'proper-lockfile';
import writeFileAtomic from 'write-file-atomic';
import { decodeLossless, encodeLossless, type LosslessText } from '../text/lossless';
import { errorCode, InputError } from '../text/problem';

const LOCKING = {
  realpath: false,
  // A killed server leaves its lock behind. The retries outlast it.
  stale: 3000,
  retries: { retries: 200, factor: 1.3, minTimeout: 5, maxTimeout: 50, randomize: true },
  // The default throws from a timer. A write that slow has happened, and is reported by its own result.
  onCompromised: (): void => undefined,
};

export async function readGold(path: string): Promise<LosslessText | undefined> {
  try {
    return decodeLossless(await readFile(path));
  } catch (error) {
    if (errorCode(error) === 'ENOENT') return undefined;
    throw error;
  }
}

/** A folder from a stranger may hold a link to any file of ours, and writing would follow it. */
export async function refuseLink(path: string): Promise<void> {
  if ((await lstat(path).catch(() => undefined))?.isSymbolicLink())
    throw new InputError('it is a link; put the file itself here');
}

/**
 * Rewrites a gold file from what is on disk now, under a lock, so that two windows lose nothing of each
 * other's. When this returns, the new text is synced to disk. A result of `undefined` removes the file.
 */
export async function updateGold(
  path: string,
  update: (text: string | undefined) => string | undefined,
): Promise<string | undefined> {
  // Without this, a read-only folder would be reported only after every retry of the lock.
  await access(dirname(path), constants.W_OK);
  await refuseLink(path);
  const release = await lock(path, LOCKING);
  try {
    const stored = await readGold(path);
    const text = update(stored?.text);
    if (text === stored?.text) return text;
    // Replacing a file by renaming would get round its being read-only.
    if (stored) await access(path, constants.W_OK);
    if (text === undefined) await rm(path);
    else
      await writeFileAtomic(
        path,
        encodeLossless({ encoding: 'utf-8', byteOrderMark: false, ...stored, text }),
      );
    return text;
  } finally {
    await release().catch(() => undefined);
  }
}
