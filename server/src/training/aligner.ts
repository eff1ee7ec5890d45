import { createHash } from 'node:crypto';
import type { Glossary, GlossingTask } from '../models/alignment/glossary';
import { readCache, writeCache } from './cache';
import { runTask, type RunOptions } from './pool';

interface Aligned {
  readonly fingerprint: string;
  readonly glossary: Glossary;
}

/** Holds the latest glossary, and trains a new one in a worker when its input differs. */
export class Aligner {
  private latest?: Aligned;
  private isCacheRead = false;

  constructor(
    private readonly cachePath: string | undefined,
    private readonly run: RunOptions,
  ) {}

  get glossary(): Glossary | undefined {
    return this.latest?.glossary;
  }

  /** Takes up the glossary of an earlier run, once. Returns whether there was one. */
  async restore(): Promise<boolean> {
    if (!this.cachePath || this.isCacheRead) return false;
    this.isCacheRead = true;
    const cached = await readCache<Aligned>(this.cachePath);
    this.latest ??= cached;
    return cached !== undefined;
  }

  forget(): void {
    this.latest = undefined;
  }

  async update(task: GlossingTask): Promise<void> {
    if (task.pairs.length === 0) return this.forget();
    const hash = createHash('sha256').update(JSON.stringify([task.seed, task.orthography]));
    for (const pair of task.pairs) hash.update(JSON.stringify(pair));
    const fingerprint = hash.digest('hex');
    if (fingerprint === this.latest?.fingerprint) return;
    const aligned = { fingerprint, glossary: await runTask('gloss', task, this.run) };
    if (this.cachePath) await writeCache(this.cachePath, aligned);
    this.latest = aligned;
  }
}
