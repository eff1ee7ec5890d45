import type { Sentence } from '../formats/format';
import { compareText } from '../text/lines';
import { Attestations, type Attestation } from './attestations';
import { Traits } from './traits';
import { Vocabulary } from './vocabulary';

/** One place where a word stands. */
export interface Occurrence {
  readonly file: string;
  /** The line on which its sentence starts. */
  readonly line: number;
  /** The words of its sentence, without punctuation, and its place among them. */
  readonly words: readonly string[];
  readonly index: number;
}

/** Ends each sentence in a run of token numbers. */
export const SENTENCE_END = -1;

interface IndexedFile {
  readonly tokens: Int32Array;
  /** The first line of each sentence. */
  readonly lines: Int32Array;
  readonly attestations: readonly Attestation[];
  readonly traits: Traits;
  /** For a list with counts: each token's occurrences beyond the one that it is. */
  readonly further: ReadonlyMap<number, number>;
}

/** The text of every corpus file, as numbers, with a count for each word type. */
export class Corpus {
  readonly vocabulary = new Vocabulary();
  private readonly counts: number[] = [];
  private readonly files = new Map<string, IndexedFile>();
  private words = 0;
  private types = 0;
  private attested?: readonly Attestation[];

  get wordCount(): number {
    return this.words;
  }

  get typeCount(): number {
    return this.types;
  }

  get fileCount(): number {
    return this.files.size;
  }

  count(word: string): number {
    return this.counts[this.vocabulary.find(word) ?? -1] ?? 0;
  }

  set(file: string, sentences: Iterable<Sentence>): void {
    let tokens = new Int32Array(1024);
    let size = 0;
    const lines: number[] = [];
    const attestations = new Attestations(file);
    const traits = new Traits();
    const further = new Map<number, number>();
    for (const sentence of sentences) {
      if (size + sentence.length >= tokens.length) {
        const larger = new Int32Array(2 * (size + sentence.length + 1));
        larger.set(tokens);
        tokens = larger;
      }
      for (const [i, token] of sentence.entries()) {
        const { word, isWord, count = 1 } = token;
        const id = this.vocabulary.intern(word, isWord);
        if (id === this.counts.length) this.counts.push(0);
        tokens[size++] = id;
        attestations.add(token, sentence, i);
        traits.add(id, sentence, i);
        if (count > 1) further.set(id, (further.get(id) ?? 0) + count - 1);
      }
      tokens[size++] = SENTENCE_END;
      lines.push(sentence[0].line);
    }
    this.delete(file);
    const indexed = {
      tokens: tokens.slice(0, size),
      lines: Int32Array.from(lines),
      attestations: attestations.all(),
      traits,
      further,
    };
    this.files.set(file, indexed);
    this.tally(indexed, 1);
  }

  delete(file: string): void {
    const indexed = this.files.get(file);
    if (indexed) this.tally(indexed, -1);
    this.files.delete(file);
  }

  /** Each file's token numbers. Like all that follows, in the order of the file names. */
  tokenRuns(): Int32Array[] {
    return this.sortedFiles().map(([, { tokens }]) => tokens);
  }

  /** The same array until a file changes. */
  attestations(): readonly Attestation[] {
    return (this.attested ??= this.sortedFiles().flatMap(([, file]) => file.attestations));
  }

  traits(): Traits {
    const traits = new Traits();
    for (const file of this.files.values()) traits.addAll(file.traits);
    return traits;
  }

  /** The word types, in the order in which they first appear. */
  wordTypes(): string[] {
    const seen = new Uint8Array(this.counts.length);
    const types: string[] = [];
    for (const tokens of this.tokenRuns()) {
      for (const id of tokens) {
        if (id === SENTENCE_END || seen[id]) continue;
        seen[id] = 1;
        if (this.vocabulary.isWord[id]) types.push(this.vocabulary.words[id]);
      }
    }
    return types;
  }

  /** Of one word, or of several. */
  *occurrences(of: string | ReadonlySet<string>): Generator<Occurrence> {
    const wanted = typeof of === 'string' ? new Set([of]) : of;
    const { words: spellings, isWord } = this.vocabulary;
    const isWanted = new Uint8Array(spellings.length);
    for (const word of wanted) isWanted[this.vocabulary.find(word) ?? -1] = 1;
    for (const [file, { tokens, lines }] of this.sortedFiles()) {
      for (let start = 0, sentence = 0; start < tokens.length; sentence++) {
        let end = start;
        let found = 0;
        for (; tokens[end] !== SENTENCE_END; end++) found |= isWanted[tokens[end]];
        if (found) {
          const words = Array.from(tokens.subarray(start, end)).flatMap((id) =>
            isWord[id] ? [spellings[id]] : [],
          );
          for (const [index, word] of words.entries())
            if (wanted.has(word)) yield { file, line: lines[sentence], words, index };
        }
        start = end + 1;
      }
    }
  }

  private sortedFiles(): [string, IndexedFile][] {
    return [...this.files].sort(([a], [b]) => compareText(a, b));
  }

  private tally({ tokens, further }: IndexedFile, change: 1 | -1): void {
    const add = (id: number, amount: number): void => {
      if (id === SENTENCE_END || !this.vocabulary.isWord[id]) return;
      const before = this.counts[id];
      this.counts[id] += change * amount;
      this.words += change * amount;
      if (before === 0 || this.counts[id] === 0) this.types += change;
    };
    for (const id of tokens) add(id, 1);
    for (const [id, amount] of further) add(id, amount);
    this.attested = undefined;
  }
}
