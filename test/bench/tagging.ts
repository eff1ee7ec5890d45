import { existsSync, readdirSync } from 'node:fs';
import { basename, join } from 'node:path';
import { folderWith } from '../support/files';
import { mean, printTable, run } from './report';

/** The tagger's class for each lower-cased word, found without the file's own tags. */
export function inducedTags(path) {
  const { lines } = run(['tag', path, '--no-gold']);
  return new Map(lines.map((line) => line.toLowerCase().split('\t')));
}

/** Each variant of the tagger with 17 classes, against the universal parts of speech. */
export function tagging({ data }) {
  const folder = join(data, 'tagged');
  if (!existsSync(folder)) return;
  const paths = readdirSync(folder).map((name) => join(folder, name));
  const rows = Object.entries({ '1TW': '1tw', '+PRIOR': 'prior', '+FEATS': 'feats' }).flatMap(
    ([name, variant]) => {
      const results = paths.map((path) => {
        const runs = [1, 2, 3].map((seed) => {
          const { stdout, seconds } = run([
            'tag',
            path,
            ...`--no-gold --classes 17 --variant ${variant} --seed ${seed}`.split(' '),
          ]);
          const predicted = join(folderWith({ predicted: stdout }), 'predicted');
          return { ...JSON.parse(run(['evaluate', predicted, path, '--json']).stdout), seconds };
        });
        return (measure) => mean(runs.map((each) => each[measure]));
      });
      const measures = {
        'many-to-one': 'manyToOne',
        'V-measure': 'vMeasure',
        'type accuracy': 'typeAccuracy',
        seconds: 'seconds',
      };
      return Object.entries(measures).map(([label, measure], order) => {
        const values = results.map((result) => result(measure));
        return { order, cells: [label, name, ...values, mean(values)] };
      });
    },
  );
  printTable(
    'Word classes, mean of seeds 1 to 3',
    ['', '', ...paths.map((path) => basename(path, '.conllu')), 'mean'],
    rows.sort((a, b) => a.order - b.order).map(({ cells }) => cells),
  );
}
