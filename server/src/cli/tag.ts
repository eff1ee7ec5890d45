import { Command, Option } from 'commander';
import { labelOf } from '../models/tagger';
import { MOST_CLASSES, VARIANTS, type TaggerOptions } from '../models/tagger/set';
import { readBatch } from '../project/batch';
import { materialOf } from '../project/material';
import { InputError } from '../text/problem';
import { tagFromScratch } from '../training/material';
import { given, goldOptions, wholeNumber } from './options';
import { printLines, ProblemLog } from './output';

type Flags = Partial<TaggerOptions> & { readonly tokenized?: boolean };

export function tagCommand(): Command {
  const command = new Command('tag')
    .description('find word classes, and print the class of each word type')
    .argument('<path...>', 'text or annotated files, or folders of them')
    .option('--classes <k>', 'how many classes to find', wholeNumber(1, MOST_CLASSES))
    .addOption(new Option('--variant <variant>', 'feats is the full model').choices(VARIANTS))
    .option('--tokenized', 'split at white space only');
  const gold = goldOptions(command, 'ignore the tags and decisions that the corpus itself holds');
  return command.action(async (paths: string[], { classes, variant, seed, tokenized }: Flags) => {
    const log = new ProblemLog();
    const overrides = given({ classes, seed, tokenized });
    const { config, texts, gold: decided } = await readBatch(paths, { overrides, ...gold }, log.report);
    log.stopOnErrors();
    if (texts.corpus.wordCount === 0) throw new InputError(`there are no words in ${paths.join(', ')}.`);
    const { set, tagger, tagging } = materialOf(config, texts, decided);
    const found = await tagFromScratch(set, tagging(!gold.ignoreOwnGold), { ...tagger, variant }, {});

    const labels = new Map(found.types.map((word, type) => [word, labelOf(found, type)]));
    const lines = new Map<string, string>();
    for await (const document of texts.documents()) {
      for (const sentence of document.sentences()) {
        for (const { text, word } of sentence)
          if (!lines.has(text)) lines.set(text, `${text}\t${labels.get(word)}`);
      }
    }
    await printLines(lines.values());
  });
}
