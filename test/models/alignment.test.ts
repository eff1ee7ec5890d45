import assert from 'node:assert/strict';
import { align } from '../../server/src/models/alignment';
import { Distortion } from '../../server/src/models/alignment/distortion';
import { glossaryOf, glossesAnywhere } from '../../server/src/models/alignment/glossary';
import { forwardBackward, latticeOf, STEP_KINDS } from '../../server/src/models/alignment/lattice';
import { likeliestMorphs, whole } from '../../server/src/models/alignment/pairs';
import { spellingBonus, transliterationOf } from '../../server/src/models/alignment/spelling';
import { Level } from '../../server/src/models/alignment/translation';
import { Random } from '../../server/src/models/numerics/random';
import { Orthography } from '../../server/src/text/orthography';
import { madeUpPairs } from '../support/bitext';
import { assertClose } from '../support/close';

const word = (text, rest = {}) => ({ text, choices: whole(text), ...rest });
const cut = (...ways: [string, number][]) => ({
  text: ways[0][0].replaceAll('-', ''),
  choices: ways.map(([morphs, probability]) => ({ morphs: morphs.split('-'), probability })),
});
const drawn = (length, seed) => {
  const random = new Random(seed, 0);
  return Float64Array.from({ length }, () => 0.1 + random.next());
};

describe('alignment lattice', () => {
  const lattice = latticeOf([
    cut(['a-bcd-e', 0.5], ['abcde', 0.2], ['abcd-e', 0.3]),
    cut(['fg', 0.6], ['f-g', 0.4]),
  ]);
  const { edges, kinds } = lattice;

  it('has one path for each way to cut the sentence', () => {
    const paths = (node) =>
      node === kinds.length - 1
        ? ['']
        : edges
            .filter(({ from }) => from === node)
            .flatMap(({ form, to }) => paths(to).map((rest) => `${form} ${rest}`));
    assert.deepEqual(
      paths(0),
      ['a bcd e', 'abcde', 'abcd e'].flatMap((first) => [`${first} fg `, `${first} f g `]),
    );
  });

  it('sums as the enumeration of every segmentation and alignment does', () => {
    const places = 4;
    const [emissions, moves] = [drawn(edges.length * places, 1), drawn(STEP_KINDS * places * places, 2)];
    const [links, steps] = [new Float64Array(emissions.length), new Float64Array(moves.length)];
    let total = 0;
    const visit = (node, last, weight, taken) => {
      if (node === kinds.length - 1) {
        total += weight;
        for (const [link, step] of taken) {
          links[link] += weight;
          steps[step] += weight;
        }
      }
      edges.forEach((edge, e) => {
        for (let place = 0; edge.from === node && place < places; place++) {
          const [link, step] = [e * places + place, (kinds[node] * places + last) * places + place];
          visit(edge.to, place || last, weight * edge.weight * emissions[link] * moves[step], [
            ...taken,
            [link, step],
          ]);
        }
      });
    };
    visit(0, 0, 1, []);
    const found = forwardBackward(lattice, places, emissions, moves);
    assertClose(found.logTotal, Math.log(total));
    assertClose(
      found.links,
      links.map((sum) => sum / total),
    );
    assertClose(
      found.steps,
      steps.map((sum) => sum / total),
    );
  });
});

describe('distortion model', () => {
  const parsed = [
    word('the', { tag: 'DET', head: 1, relation: 'det' }),
    { ...cut(['dog-s', 1]), tag: 'NOUN', head: 2, relation: 'nsubj' },
    word('bark', { tag: 'VERB' }),
  ];
  const started = (...sentences) => {
    const distortion = new Distortion();
    const moves = sentences.map((words) => distortion.add(words, likeliestMorphs(words)));
    distortion.start();
    return { distortion, moves };
  };

  it('has the gradient that finite differences give', () => {
    const { distortion, moves } = started(parsed, [word('a'), word('b')]);
    for (const each of moves) distortion.observe(each, drawn(STEP_KINDS * each.places ** 2, 3));
    const weights = drawn(distortion.weights.length, 4).map((weight) => weight - 0.6);
    const gradient = new Float64Array(weights.length);
    distortion.loss(weights, gradient);
    const shifted = (i, by) =>
      distortion.loss(weights.with(i, weights[i] + by), new Float64Array(weights.length));
    assertClose(
      gradient,
      weights.map((_, i) => (shifted(i, 1e-5) - shifted(i, -1e-5)) / 2e-5),
      1e-6,
    );
  });

  it('learns to follow a dependency, in whichever direction the head lies', () => {
    const headed = (head) =>
      ['a', 'b', 'c'].map((text, i) => word(text, i === 1 ? { head, relation: 'obj' } : {}));
    const { distortion, moves } = started(headed(0), headed(2));
    // From the middle word, which is place 2 of 4, to its head.
    const steps = [2 * 4 + 1, 2 * 4 + 3];
    moves.forEach((each, n) =>
      distortion.observe(each, new Float64Array(STEP_KINDS * 16).with(steps[n], 50)),
    );
    distortion.refit();
    moves.forEach((each, n) => {
      const probabilities = distortion.probabilities(each);
      assert.ok(probabilities[steps[n]] > 0.9);
      assertClose(
        probabilities.subarray(8, 12).reduce((sum, p) => sum + p),
        1,
      );
    });
  });
});

describe('translation counts', () => {
  it('smooths towards the coarser level, and forgets a pair that is taken out', () => {
    const level = new Level(2);
    const keys = level.keys(['dog'], ['varuk', 'kolu']);
    const ratios = () => {
      const values = new Float64Array(4).fill(0.5);
      level.refine(keys, values);
      return values;
    };
    // varuk goes with dog three times, and kolu with null once.
    const tally = { cells: Int32Array.of(1, 2), amounts: Float32Array.of(3, 1) };
    level.count(keys, tally, 1);
    assertClose(ratios(), [1 / 3, (3 * (5 / 4) + 1) / 5, (5 / 2 + 1) / 3, 1 / 5]);
    level.count(keys, tally, -1);
    assertClose(ratios(), [0.5, 0.5, 0.5, 0.5]);
  });
});

describe('spelling likeness', () => {
  it('learns another script from linked words, and then finds a new name', () => {
    const linked =
      'marina марина,anton антон,roman роман,nina нина,tomat томат,motor мотор,house къща,train влак';
    const table = transliterationOf(linked.split(',').map((both) => both.split(' ') as [string, string]));
    const pair = { source: [word('martin'), word('sleeps')], target: [word('спи'), word('мартин')] };
    assert.deepEqual([...spellingBonus(pair, table)].map(Math.sign), [0, 1, 0, 0]);
    assert.deepEqual([...spellingBonus(pair, new Map())], [0, 0, 0, 0]);
  });
});

describe('glossary', () => {
  it('gives an affix the gloss that it has in several words, and not one common word’s meaning', () => {
    // A word, its translation, and the place in that of each morph's link.
    const examples = [
      ...['koera dog', 'kassi cat', 'lapse child'].map((both) => [
        `${both.split(' ')[0]}-ga`,
        `with ${both.split(' ')[1]}`,
        [1, 0],
      ]),
      ...Array.from({ length: 9 }, () => ['see-ga', 'so then', [0, 1]]),
      ...['aaa', 'bbb', 'ccc', 'ddd'].map((stem) => [`${stem}-ga`, 'very', [0, 0]]),
    ] as [string, string, number[]][];
    const pairs = examples.map(([morphs, translation], line) => ({
      file: 'a.txt',
      line,
      source: translation.split(' ').map((text) => word(text)),
      target: [cut([morphs, 1])],
    }));
    const alignments = pairs.map(({ source, target }, n) => ({
      words: [],
      source: likeliestMorphs(source),
      target: likeliestMorphs(target),
      morphs: examples[n][2].map((from, to) => [from, to] as const),
    }));
    const glossary = glossaryOf({ pairs, orthography: new Orthography().options, seed: 1 }, alignments);
    assert.deepEqual(glossesAnywhere(glossary, ['koera', 'ga']), [[['dog', 1]], [['with', 3]]]);
  });
});

describe('joint segmentation and alignment', () => {
  it('lets the translation choose between two equally likely ways to cut a word', () => {
    const known = (text) => (text.endsWith('ssa') ? cut([text.replace('ssa', '-ssa'), 1]) : word(text));
    const pairs = madeUpPairs().map(({ source, target }) => ({
      source: source.split(' ').map((text) => word(text)),
      target: target.split(' ').map(known),
    }));
    const doubtful = cut(['var-ukssa', 0.5], ['varuk-ssa', 0.5]);
    pairs.push({ source: ['in', 'dog'].map((text) => word(text)), target: [doubtful] });
    const { target, morphs } = align({ pairs, orthography: new Orthography().options, seed: 1 }).at(-1);
    assert.deepEqual(
      target.map(({ form }) => form),
      ['varuk', 'ssa'],
    );
    assert.deepEqual(morphs, [
      [1, 0],
      [0, 1],
    ]);
  });
});
