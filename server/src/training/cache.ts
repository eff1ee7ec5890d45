import { createHash } from 'node:crypto';
import { mkdir, readFile } from 'node:fs/promises';
import { dirname } from 'node:path';
import { deserialize, serialize } from 'node:v8';
import writeFileAtomic from 'write-file-atomic';
import { version } from '../../../package.json';
import type { CorpusEvidence } from '../models/learner/corpus-evidence';
import type { Landmarks, WordList } from '../models/model';
import type { ModelChoice } from './pool';

/** All that it takes to rebuild a snapshot without training. */
export interface Trained {
  readonly fingerprint: string;
  readonly choice: ModelChoice;
  readonly list: WordList;
  readonly parts: readonly unknown[];
  readonly landmarks?: Landmarks;
  /** For a tutored model. */
  readonly evidence?: CorpusEvidence;
}

const CHECK_BYTES = 32;

/** It covers the version, so that a cache from another release reads as a damaged one. */
function checksum(body: Buffer): Buffer {
  return createHash('sha256').update(version).update(body).digest();
}

export function pack(value: object): Buffer {
  const body = serialize(value);
  return Buffer.concat([checksum(body), body]);
}

export function unpack<T>(bytes: Buffer): T | undefined {
  const body = bytes.subarray(CHECK_BYTES);
  return checksum(body).equals(bytes.subarray(0, CHECK_BYTES)) ? (deserialize(body) as T) : undefined;
}

/** The cache is disposable: whatever is wrong with it, there is none. */
export async function readCache<T>(path: string): Promise<T | undefined> {
  try {
    return unpack<T>(await readFile(path));
  } catch {
    return undefined;
  }
}

export async function writeCache(path: string, value: object): Promise<void> {
  try {
    await mkdir(dirname(path), { recursive: true });
    await writeFileAtomic(path, pack(value), { fsync: false });
  } catch {
    // The next start trains again.
  }
}
