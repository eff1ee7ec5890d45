import type { WordClasses } from '../models/model';
import type { Tagging } from '../models/tagger';
import { classesOf } from '../models/tagger/classes';
import type { TaggerOptions, TaggingSet } from '../models/tagger/set';
import { readCache, writeCache, type Trained } from './cache';
import { runTask, type RunOptions } from './pool';
import { fingerprintOfTagging } from './tagging-set';

interface Tagged {
  readonly fingerprint: string;
  readonly tagging: Tagging;
  readonly landmarks?: WordClasses['landmarks'];
}

/** Keeps the tagger's word classes up with the text, the tags that people gave, and the segmenter's affixes. */
export class Classifier {
  classes?: WordClasses;
  private fingerprint?: string;

  constructor(
    private readonly cachePath: string | undefined,
    private readonly onChange: () => void,
  ) {}

  /** Shows the classes of an earlier run, if there are none yet. */
  async restore(): Promise<void> {
    const cached = this.cachePath && !this.classes ? await readCache<Tagged>(this.cachePath) : undefined;
    if (cached) this.publish(cached);
  }

  async update(set: TaggingSet, options: TaggerOptions, trained: Trained, run: RunOptions): Promise<void> {
    const fingerprint = fingerprintOfTagging(set, [options, trained.fingerprint]);
    if (fingerprint === this.fingerprint) return;
    const { choice, list, parts } = trained;
    const tagging = await runTask('tag', { set, options, segmenter: { choice, list, parts } }, run);
    this.publish({ fingerprint, tagging });
    if (this.cachePath)
      await writeCache(this.cachePath, { fingerprint, tagging, landmarks: this.classes?.landmarks });
  }

  private publish({ fingerprint, tagging, landmarks }: Tagged): void {
    this.fingerprint = fingerprint;
    this.classes = classesOf(tagging, landmarks ?? this.classes?.landmarks);
    this.onChange();
  }
}
