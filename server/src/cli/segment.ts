import { Command, Option } from 'commander';
import { properties as settings } from '../../morphseam.schema.json';
import { analysisOfCuts } from '../formats/analysis';
import { formatWordsLine } from '../formats/words';
import { MODELS } from '../models';
import { readBatch } from '../project/batch';
import type { Config } from '../project/config';
import type { Knowledge } from '../project/knowledge';
import { segLines } from '../project/seg-export';
import { InputError } from '../text/problem';
import { given, goldOptions, wholeNumber } from './options';
import { printLines, ProblemLog } from './output';
import { train } from './train';

interface Flags extends Partial<Config> {
  readonly format: 'words' | 'seg';
  readonly workers?: number;
}

export function segmentCommand(): Command {
  const command = new Command('segment')
    .description('train on text, and print it segmented')
    .argument('<path...>', 'text or annotated files, or folders of them');
  const gold = goldOptions(command, 'ignore the decisions that the corpus itself holds');
  return command
    .option('--tokenized', 'split at white space only')
    .addOption(
      new Option('--format <format>', 'a line per word type, or the text')
        .choices(['words', 'seg'])
        .default('words'),
    )
    .addOption(new Option('--model <model>', 'auto is what the editor suggests').choices(Object.keys(MODELS)))
    .option('--stage <1-4>', 'contextual: the last stage to train', wholeNumber(1, 4))
    .addOption(
      new Option('--priors <priors>', 'contextual: paper gives the model as published').choices([
        'default',
        'paper',
      ]),
    )
    .addOption(
      new Option('--grammar <grammar>', 'adaptor: the structure of a word').choices(settings.grammar.enum),
    )
    .addOption(
      new Option('--tags <tags>', 'adaptor: the tags that morphs depend on').choices(settings.tags.enum),
    )
    .option('--classes <k>', 'adaptor: how many tags to induce', wholeNumber(1, settings.classes.maximum))
    .option('--chains <n>', 'independent runs that vote', wholeNumber(1, 100))
    .option('--sweeps <n>', 'passes over the words; for contextual, in each stage', wholeNumber(1, 10000))
    .option('--workers <n>', 'threads to use; the result is the same', wholeNumber(1))
    .action(async (paths: string[], { format, workers, ...flags }: Flags) => {
      const log = new ProblemLog();
      const overrides = given(flags);
      const batch = await readBatch(paths, { overrides, ...gold }, log.report);
      log.stopOnErrors();
      if (batch.texts.corpus.wordCount === 0)
        throw new InputError(`there are no words in ${paths.join(', ')}.`);
      const knowledge = await train(batch, workers);
      if (format === 'words') await printLines(wordLines(knowledge));
      else
        for await (const document of batch.texts.documents())
          await printLines(segLines(document, knowledge, !gold.ignoreOwnGold));
    });
}

function* wordLines(knowledge: Knowledge): Generator<string> {
  for (const word of knowledge.corpus.wordTypes()) {
    const { state, analysis } = knowledge.forType(word);
    if (state !== 'not a word') yield formatWordsLine(word, analysis ?? analysisOfCuts(word, []));
  }
}
