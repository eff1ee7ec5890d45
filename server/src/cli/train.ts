import { MODELS } from '../models';
import { gatherCorpusEvidence } from '../models/learner/corpus-evidence';
import { preferred, Tutor } from '../models/learner/tutor';
import type { Segmenter } from '../models/model';
import type { Batch } from '../project/batch';
import { Knowledge } from '../project/knowledge';
import { materialOf } from '../project/material';
import { InputError } from '../text/problem';
import { prepare, type Material } from '../training/material';
import { runJobs } from '../training/pool';
import { readChains } from './chain';
import { withProgress } from './output';

/** What the editor would have once all its background training is done. */
export async function train(
  { config, texts, gold }: Batch,
  workers?: number,
  chainPaths?: readonly string[],
): Promise<Knowledge> {
  const material = materialOf(config, texts, gold);
  const { set, choice } = material;
  let segmenter = chainPaths
    ? MODELS[choice.model].assemble(set, await readChains(chainPaths, material))
    : await trainModel(material, workers);
  if (MODELS[choice.model].isTutored && set.examples.length > 0) {
    const tutor = new Tutor(segmenter, gatherCorpusEvidence(set, segmenter), config.seed);
    const examples = preferred(set.examples);
    tutor.catchUp(examples, false);
    segmenter = tutor.segmenterFor(examples);
  }
  return new Knowledge(texts.corpus, gold, texts.orthography, segmenter);
}

export async function trainModel(material: Material, workers?: number): Promise<Segmenter> {
  const { choice } = material;
  const set = await prepare(material).finish({ workers });
  if (set.tags?.every((tag) => tag === undefined))
    throw new InputError('gold tags were asked for, but neither the corpus nor the gold has any.');
  const parts = await withProgress('Training', (onProgress) => runJobs(set, choice, { workers, onProgress }));
  return MODELS[choice.model].assemble(set, parts);
}
