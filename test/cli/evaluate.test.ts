import assert from 'node:assert/strict';
import { morphseam } from '../support/cli';
import { folderWith, write } from '../support/files';

describe('morphseam evaluate', () => {
  const folder = folderWith({
    'predicted.tsv': 'dogs\tdog s\nwalked\twal ked\n',
    'predicted.seg': 'dog-s wal-ked',
    'gold.tsv': 'Dogs walked , dogs\tDog @@s walk @@ed , dog @@s\n',
    'labelled.txt': 'dogs\tdog:dog_N s:+PL\nwalked\twalk:walk_V ed:+PAST, wal:wal_V ked:+PAST\n',
    'x.gold': 'Dogs\tdog-s\nwalked\twalk-ed | wal-ked\n',
  });
  const json = (files) => JSON.parse(morphseam(folder, `evaluate ${files} --json`).stdout);

  it('scores by token and by type', () => {
    const { token, type, words, missing } = json('predicted.tsv gold.tsv');
    assert.deepEqual(
      { token, type, words, missing },
      {
        token: { precision: 66.7, recall: 66.7, f1: 66.7, exact: 66.7 },
        type: { precision: 50, recall: 50, f1: 50, exact: 50 },
        words: 2,
        missing: 0,
      },
    );
  });

  it('does not take morphs that fail to spell their words for word classes', () => {
    write(folder, 'lemmas.tsv', 'went\tgo\nmice\tmouse\nran\trun\ndogs\tdog s\n');
    assert.equal(json('lemmas.tsv lemmas.tsv').morphemes.f1, 100);
  });

  it('also scores as the shared tasks do, and lists the commonest errors', () => {
    const { macro, morphemes, errors } = json('predicted.tsv gold.tsv --errors 1');
    assert.deepEqual([macro.f1, morphemes.f1], [50, 66.7]);
    assert.deepEqual(errors, [
      { kind: 'missed', morph: '-ed', words: 1, example: { predicted: 'wal-ked', gold: 'walk-ed' } },
    ]);
  });

  it('honours the alternatives of a list', () => {
    const { type, macro, morphemes } = json('predicted.tsv labelled.txt');
    assert.deepEqual([type.f1, macro.f1, morphemes.f1], [100, 100, 100]);
  });

  it('prints a table', () =>
    assert.match(
      morphseam(folder, 'evaluate predicted.tsv gold.tsv').stdout,
      /type +50\.0 +50\.0 +50\.0 +50\.0/,
    ));
  it('reads a gold file, with its alternatives', () =>
    assert.equal(json('predicted.seg x.gold').type.f1, 100));
  it('can skip the words that were given for training', () =>
    assert.equal(json('predicted.tsv gold.tsv --skip 1').words, 1));
  it('does not take guesses for gold', () =>
    assert.match(morphseam(folder, 'evaluate predicted.tsv predicted.seg').stderr, /no checked words/));
});
