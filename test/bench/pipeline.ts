import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { folderWith, read, write } from '../support/files';
import { score } from './data';
import { mean, printTable, run } from './report';

/** A saved model on words that it never saw, beside a model that was trained on them too. */
export function savedModel({ sets }) {
  const results = sets.map(({ texts, gold }) => {
    const lines = texts.flatMap((path) => readFileSync(path, 'utf8').split('\n'));
    const folder = folderWith({ 'part.txt': lines.filter((_, i) => i % 5 > 0).join('\n') });
    const model = join(folder, 'model');
    run(['segment', join(folder, 'part.txt'), '--tokenized', '--save-model', model]);
    const seen = new Set(read(folder, 'model').replaceAll('\t', '').split('\n'));
    const unseen = gold.filter(([word]) => !seen.has(word));
    write(folder, 'new.txt', `${unseen.map(([word]) => word).join('\n')}\n`);
    const applied = run(['apply', model, join(folder, 'new.txt')]).lines.map(
      (line) => `${line.replaceAll('@@ ', '')}\t${line.replaceAll('@@', '')}`,
    );
    const retrained = run(['segment', ...texts, '--tokenized']).lines;
    return [applied, retrained].map((each) => score(each, unseen).type.f1);
  });
  const rows = ['saved model', 'trained on all'].map((name, i) => {
    const values = results.map((result) => result[i]);
    return [name, ...values, mean(values)];
  });
  printTable(
    'Type F1 on words outside four fifths of the text',
    ['', ...sets.map(({ name }) => name), 'mean'],
    rows,
  );
}

/** Affix statistics on Arabic, and the agreement of two runs on every set. */
export function stability({ sets }) {
  const stats = ({ texts }, flags = []) =>
    JSON.parse(run(['stats', ...texts, '--tokenized', '--json', ...flags]).stdout);
  const reports = sets.map((set) => stats(set));
  const runs = { 'one chain': 'oneChain', voting: 'voting' };
  printTable(
    'Per cent that two seeds cut alike',
    ['', '', ...sets.map(({ name }) => name), 'mean'],
    ['token', 'type'].flatMap((unit) =>
      Object.entries(runs).map(([name, key]) => {
        const values = reports.map((report) => report[key].agreement[unit].exact);
        return [`${unit}s`, name, ...values, mean(values)];
      }),
    ),
  );
  const arabic = sets.find(({ name }) => name === 'arabic');
  if (!arabic) return;
  const [usual, many] = [reports[sets.indexOf(arabic)], stats(arabic, ['--chains', '24'])];
  printTable(
    'Affixes on Arabic: distinct, top-95, perplexity',
    ['', 'prefixes', 'suffixes', 'tokens cut alike'],
    Object.entries({
      'one chain': usual.oneChain,
      voting: usual.voting,
      '24 chains voting': many.voting,
    }).map(([name, { prefixes, suffixes, agreement }]) => [
      name,
      ...[prefixes, suffixes].map((side) => Object.values(side).join(', ')),
      agreement.token.exact,
    ]),
  );
}
