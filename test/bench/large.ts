import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { Random } from '../../server/src/models/numerics/random';
import { findProgram } from '../editor/host/programs';
import { CLI, folderWith, write } from '../support/files';
import { printTable, timed } from './report';
import { morfessor } from './unsupervised';

const WORD = /\p{L}+/gu;

/** The texts of `large/hungarian`, by name. */
export function readLarge(data): Record<string, string> | undefined {
  const folder = join(data, 'large/hungarian');
  if (!existsSync(folder)) return undefined;
  return Object.fromEntries(
    readdirSync(folder).map((name) => [name, readFileSync(join(folder, name), 'utf8')]),
  );
}

/** Copies of some texts. In each further one, `renewed` rare words are respelt, so that the vocabulary grows too. */
function multiplied(texts: Record<string, string>, copies, renewed) {
  const counts = new Map();
  for (const text of Object.values(texts))
    for (const [word] of text.matchAll(WORD)) counts.set(word, (counts.get(word) ?? 0) + 1);
  const rare = [...counts.keys()].filter((word) => counts.get(word) === 1 && /^\p{Ll}{5,}$/u.test(word));
  const [folder, random] = [folderWith(), new Random(1)];
  for (let copy = 0; copy < copies; copy++) {
    random.shuffle(rare);
    const start = () => rare[random.below(rare.length)].slice(0, 3);
    const respelt = new Map(rare.slice(0, copy && renewed).map((word) => [word, start() + word.slice(2)]));
    for (const [name, text] of Object.entries(texts))
      write(
        folder,
        `${copy}-${name}`,
        text.replace(WORD, (word) => respelt.get(word) ?? word),
      );
  }
  return folder;
}

function measure(paths, flags = []) {
  const peak =
    'process.on("exit", () => require("worker_threads").isMainThread && console.error(process.resourceUsage().maxRSS))';
  const hook = join(folderWith({ 'peak.js': peak }), 'peak.js');
  const args = ['--require', hook, CLI, 'segment', ...paths, ...flags];
  const { stdout, stderr, status, seconds } = timed(() =>
    spawnSync(process.execPath, args, { encoding: 'utf8', maxBuffer: 2 ** 30 }),
  );
  if (status !== 0) throw new Error(stderr);
  const megabytes = Number(/(\d+)\s*$/.exec(stderr)[1]) / 1024;
  return { seconds, megabytes, types: stdout.split('\n').length - 1 };
}

/** The command line on the large corpus, beside Morfessor on the same words. */
export function speed({ data }) {
  const [texts, program] = [readLarge(data), findProgram(['morfessor'])];
  if (!texts || !program) return;
  const ours = measure([join(data, 'large/hungarian')]);
  const theirs = morfessor(
    program,
    Object.values(texts).map((text) => text.replace(/[^\p{L}\n]+/gu, ' ')),
  );
  printTable(
    'Training on Hungarian',
    ['Morphseam, s', 'Morfessor, s', 'times as fast'],
    [[ours.seconds, theirs.seconds, theirs.seconds / ours.seconds]],
  );
}

/** The command line on 1, 10 and 25 copies of the large corpus. The last has the size of the thesis's corpus. */
export function growth({ data }) {
  const texts = readLarge(data);
  if (!texts) return;
  const words = Object.values(texts).reduce((sum, text) => sum + text.match(WORD).length, 0);
  const rows = [
    [1, 0],
    [10, 35_000],
    [25, 7_400],
  ].map(([copies, renewed]) => {
    const folder = multiplied(texts, copies, renewed);
    const { seconds, megabytes, types } = measure([folder]);
    rmSync(folder, { recursive: true });
    return [(copies * words) / 1e6, ...[types, seconds, megabytes].map((value) => value.toFixed(0))];
  });
  printTable('Growth', ['million words', 'word types', 'seconds', 'peak MB'], rows);
}
