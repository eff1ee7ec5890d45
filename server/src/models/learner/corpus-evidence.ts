import { Orthography, type OrthographyOptions } from '../../text/orthography';
import type { Candidate, Segmenter, WordList } from '../model';
import {
  addTo,
  clearTable,
  createTable,
  ensureRow,
  keepRepeated,
  shareTable,
  type HashTable,
} from '../numerics/hash-table';
import { spanIndex } from '../numerics/substrings';
import { ANCHORED_CONTEXTS, contextKey } from './contexts';
import { HashedWord } from './hashed-word';
import { boundaryFactor, factorCount, markFactors } from './span-lattice';
import { findVowels } from './vowels';

/** Columns of `words`: the token count, and the likeliest latent class, from 1. */
export const COUNT = 0;
export const CLASS = 1;
/** Columns of `beginnings` and `endings`: the words that have it, and the different letters next to it. */
export const TYPES = 0;
export const VARIETY = 1;
/** Columns of `votes`: the positions with a context, and how many of them the unsupervised model cuts. */
export const POSITIONS = 0;
export const CUT = 1;

/** What the corpus says of any string, with no decisions. The tables are shared between threads. */
export interface CorpusEvidence {
  readonly orthography: OrthographyOptions;
  readonly words: HashTable;
  readonly beginnings: HashTable;
  readonly endings: HashTable;
  readonly votes: HashTable;
  /** In how many word types the unsupervised model finds each morph. */
  readonly morphs: HashTable;
  readonly vowels: ReadonlySet<number>;
}

/** [factor]: the probability that a model gives each morph and each boundary of a word. */
export function factorShares(word: HashedWord, candidates: readonly Candidate[]): Float64Array {
  const shares = new Float64Array(factorCount(word.length));
  for (const { cuts, probability } of candidates) markFactors(word.edgesOf(cuts), probability, shares);
  return shares;
}

export function gatherCorpusEvidence(list: WordList, unsupervised: Segmenter): CorpusEvidence {
  const orthography = new Orthography(list.orthography);
  const [words, beginnings, endings, votes, morphs] = [2, 2, 2, 2, 1].map(createTable);
  // [context][place], and [place]: kept flat, so that only one context's table is ever whole.
  const size = list.words.reduce((sum, word) => sum + word.length, 0);
  const keys = Array.from({ length: ANCHORED_CONTEXTS }, () => new Int32Array(size));
  const cuts = new Float32Array(size);
  let places = 0;
  list.words.forEach((text, w) => {
    const word = new HashedWord(orthography.letters(text));
    const { length } = word;
    // A decided word that the text lacks was seen somewhere.
    addTo(words, word.hash(0, length), COUNT, Math.max(1, list.counts[w]));
    const classes = unsupervised.classes?.ofWord(text) ?? [];
    addTo(words, word.hash(0, length), CLASS, 1 + classes.indexOf(Math.max(...classes)));
    addTo(beginnings, word.hash(0, length), VARIETY, 1);
    addTo(endings, word.hash(0, length), VARIETY, 1);
    for (let n = 1; n <= length; n++) {
      if (addTo(beginnings, word.hash(0, n), TYPES, 1) === 1)
        addTo(beginnings, word.hash(0, n - 1), VARIETY, 1);
      if (addTo(endings, word.hash(length - n, length), TYPES, 1) === 1)
        addTo(endings, word.hash(length - n + 1, length), VARIETY, 1);
    }
    const shares = factorShares(word, unsupervised.analyse(text));
    for (let end = 1; end <= length; end++) {
      for (let start = 0; start < end; start++) {
        if (shares[spanIndex(start, end)] > 0.01)
          addTo(morphs, word.hash(start, end), 0, shares[spanIndex(start, end)]);
      }
    }
    for (let position = 1; position < length; position++, places++) {
      cuts[places] = shares[boundaryFactor(length, position)];
      for (let context = 0; context < ANCHORED_CONTEXTS; context++)
        keys[context][places] = contextKey(word, position, context);
    }
  });
  const table = createTable(2);
  for (const ofContext of keys) {
    clearTable(table);
    for (let place = 0; place < places; place++) {
      const at = ensureRow(table, ofContext[place]);
      table.values[at + POSITIONS]++;
      table.values[at + CUT] += cuts[place];
    }
    keepRepeated(table, votes);
  }
  return shareEvidence({
    orthography: list.orthography,
    words,
    beginnings: keepRepeated(beginnings),
    endings: keepRepeated(endings),
    votes,
    morphs,
    vowels: findVowels(hashedWords(list.words, orthography)),
  });
}

function* hashedWords(words: readonly string[], orthography: Orthography): Generator<HashedWord> {
  for (const word of words) yield new HashedWord(orthography.letters(word));
}

export function shareEvidence(evidence: CorpusEvidence): CorpusEvidence {
  const tables = (['words', 'beginnings', 'endings', 'votes', 'morphs'] as const).map(
    (name) => [name, shareTable(evidence[name])] as const,
  );
  return { ...evidence, ...Object.fromEntries(tables) };
}
