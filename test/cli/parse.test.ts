import assert from 'node:assert/strict';
import { morphseam } from '../support/cli';
import { folderWith, write } from '../support/files';
import { ALIGNED, CONLLU, PENN } from '../support/treebank';

describe('morphseam parse', () => {
  let folder;
  before(() => {
    folder = folderWith({
      'trees.tsv': ALIGNED,
      'saga.psd': PENN,
      'ud.conllu': CONLLU,
      'text.txt': 'She eats bsal.\nHe sits Bsal.\n.\n',
    });
  });

  it('prints a tree a line in the treebank’s labels, and a flat one where there is no parse', () => {
    const { lines, stderr } = morphseam(
      folder,
      'parse text.txt --treebank trees.tsv --refinements parent,tag-parent',
    );
    assert.deepEqual(lines, [
      '(TOP (S (NP (PRO She)) (VP (VT eats) (NP (N bsal))) (DOT .)))',
      '(TOP (S (NP (PRO He)) (VP (VI sits) (PP (P B) (NP (N sal)))) (DOT .)))',
      '(UNPARSED (DOT .))',
    ]);
    assert.match(stderr, /1 with no parse/);
  });

  it('is scored against token-aligned gold', () => {
    const gold = ALIGNED.split('\n').slice(-3);
    write(folder, 'gold.tsv', gold.join('\n'));
    write(folder, 'three.txt', gold.map((line) => line.split('\t')[0]).join('\n'));
    const scores = (flags) => {
      write(folder, 'out', morphseam(folder, `parse three.txt --treebank trees.tsv ${flags}`).stdout);
      const { tokenAccuracy, bracketF1, unparsed } = JSON.parse(
        morphseam(folder, 'evaluate out gold.tsv --json').stdout,
      );
      return [tokenAccuracy, bracketF1, unparsed];
    };
    assert.deepEqual(scores('--tokenized'), [100, 100, 0]);
    assert.deepEqual(scores('--longest-sentence 3'), [100, 0, 3]);
    assert.match(morphseam(folder, 'evaluate out trees.tsv').stderr, /out has 3 trees, but trees.tsv has 11/);
  });

  it('keeps to --gold, and its aligned output is a guess that nothing learns from', () => {
    write(folder, 'mine.gold', 'bsal\tbsal\n');
    const { stdout, lines } = morphseam(
      folder,
      'parse text.txt --treebank trees.tsv --gold mine.gold --format aligned',
    );
    assert.match(lines[1], /^He sits Bsal \.\t1 1 1 1\t\(.*\)\tguess$/);
    write(folder, 'guesses.tsv', stdout);
    assert.match(morphseam(folder, 'parse text.txt --treebank guesses.tsv').stderr, /a parser’s guesses/);
  });

  it('learns from dependencies and from Penn-style files', () => {
    write(folder, 'two.txt', 'he sits bsade\nbáturinn hló\n');
    assert.equal(
      morphseam(folder, 'parse two.txt --treebank ud.conllu').lines[0],
      '(TOP (AUXP (PRON he) (AUX sits) (NP (ADP b) (NOUN sade))))',
    );
    assert.match(
      morphseam(folder, 'parse two.txt --treebank saga.psd').lines[1],
      /\(N-. bát\) \(D-. urinn\)/,
    );
    assert.deepEqual(morphseam(folder, 'convert saga.psd --to words').lines, [
      'bátinn\tbát inn',
      'hesturinn\thest urinn',
    ]);
  });

  it('names the file, the line and the cause of a fault', () => {
    write(folder, 'bad.psd', '( (S (N a)))\n( (S (N b))\n');
    write(folder, 'alone.dic', '1\ngan\n');
    const { status, stderr, stdout } = morphseam(
      folder,
      'parse text.txt --treebank bad.psd --word-list alone.dic',
    );
    assert.deepEqual([status, stdout], [1, '']);
    assert.match(stderr, /bad\.psd:2: The tree that starts here lacks 1 closing bracket/);
    assert.match(stderr, /alone\.aff: .*no such file/);
  });
});
