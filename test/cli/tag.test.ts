import assert from 'node:assert/strict';
import { morphseam } from '../support/cli';
import { assertClose } from '../support/close';
import { VERBS } from '../support/corpora';
import { folderWith } from '../support/files';

const conllu = (sentences) =>
  sentences
    .map((sentence) =>
      sentence
        .split(' ')
        .map((token, i) => `${i + 1}\t${token.replace('/', '\t_\t')}${'\t_'.repeat(6)}\n`)
        .join(''),
    )
    .join('\n');

describe('morphseam tag', () => {
  const folder = folderWith({
    'a.conllu': conllu(VERBS.map((verb) => `We/PRON ${verb}ed/VERB and/CCONJ we/PRON won/VERB ./PUNCT`)),
    'verbs.conllu': conllu(VERBS.map((verb) => `${verb}/NOUN ${verb}s/NOUN ${verb}ed/VERB ${verb}ing/VERB`)),
    'a.txt': 'no tags here',
    'gold.conllu': conllu(['a/X a/X b/X c/Y', 'd/Y']),
    'classes.tsv': 'a\t1\nb\t2\nc\t2\nd\t2\n',
    'some.tsv': 'a\t1\nb\t1\nc\t2\n',
    'broken.tsv': 'a\t1\nb\t1\nc\n',
  });
  const classes = (flags) => new Map(morphseam(folder, `tag ${flags}`).lines.map((line) => line.split('\t')));

  it('prints each spelling once, punctuation too, under the corpus’s own tags', () => {
    const found = classes('a.conllu --classes 4');
    assert.equal(found.size, VERBS.length + 5);
    assert.deepEqual(
      ['We', 'we', 'walked', '.'].map((word) => found.get(word)),
      ['PRON', 'PRON', 'VERB', 'PUNCT'],
    );
  });

  for (const variant of ['1tw', 'prior', 'feats']) {
    it(`numbers at most K classes with --no-gold, as ${variant}`, () => {
      const labels = new Set(classes(`a.conllu --classes 3 --no-gold --variant ${variant}`).values());
      assert.deepEqual([...labels].sort(), ['1', '2', '3']);
    });
  }

  it('is scored by evaluate', () => {
    const report = JSON.parse(morphseam(folder, 'evaluate classes.tsv gold.conllu --json').stdout);
    const entropy = (...shares) => -shares.reduce((sum, share) => sum + share * Math.log(share), 0);
    // The table is symmetric, so homogeneity and completeness are equal.
    const vMeasure = 100 * (1 - (0.6 * entropy(1 / 3, 2 / 3)) / entropy(0.4, 0.6));
    assertClose([report.manyToOne, report.vMeasure, report.typeAccuracy], [80, vMeasure, 75], 0.05);
  });

  it('counts a word with no class as wrong, and names a line that it cannot read', () => {
    assert.match(
      morphseam(folder, 'evaluate some.tsv gold.conllu').stdout,
      /many-to-one +80.0[^]*1 had no class/,
    );
    assert.match(morphseam(folder, 'evaluate broken.tsv gold.conllu').stderr, /broken.tsv:3.*a tab/);
    assert.match(
      morphseam(folder, 'evaluate some.tsv a.txt --task tags').stderr,
      /a.txt: there are no parts of speech/,
    );
  });

  for (const tags of ['none', 'gold', 'induced', 'random']) {
    it(`gives an adaptor grammar its tags: ${tags}`, () => {
      const flags = `--model adaptor --grammar morph-seq --tags ${tags} --chains 2 --sweeps 30`;
      const { lines } = morphseam(folder, `segment verbs.conllu ${flags}`);
      assert.ok(lines.filter((line) => line.endsWith(' ed')).length > VERBS.length / 2, lines.join('\n'));
    });
  }

  it('refuses gold tags where there are none', () => {
    assert.match(morphseam(folder, 'segment a.txt --model adaptor --tags gold').stderr, /neither the corpus/);
  });
});
