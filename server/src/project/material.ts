import type { GoldStandard } from '../gold/standard';
import type { Material } from '../training/material';
import { taggingSetOf } from '../training/tagging-set';
import { trainingSetOf } from '../training/training-set';
import { choiceOf, type Config } from './config';
import type { Texts } from './texts';

export function materialOf(
  config: Config,
  { corpus, orthography }: Pick<Texts, 'corpus' | 'orthography'>,
  gold: GoldStandard,
): Material {
  return {
    set: trainingSetOf(corpus, gold, orthography),
    choice: choiceOf(config),
    tagger: { seed: config.seed, classes: config.classes },
    tagging: (usesOwnTags) => taggingSetOf(corpus, gold, usesOwnTags),
  };
}
