import type { Sentence } from '../formats/format';
import { detached } from '../text/lines';

const add = <Key>(counts: Map<Key, number>, key: Key, amount: number): unknown =>
  counts.set(key, (counts.get(key) ?? 0) + amount);

function addNamed(table: Map<number, Map<string, number>>, id: number, name: string, count: number): void {
  const counts = table.get(id) ?? new Map<string, number>();
  table.set(id, counts);
  add(counts, counts.has(name) ? name : detached(name), count);
}

/** What the tokens of each type show beyond their key, by the type's number: capitals, spellings and parts of speech. */
export class Traits {
  /** Capitalised tokens where a sentence may begin, which say nothing of the word, and those elsewhere. */
  readonly openingCapitals = new Map<number, number>();
  readonly innerCapitals = new Map<number, number>();
  /** The spellings that differ from the key. */
  readonly spellings = new Map<number, Map<string, number>>();
  readonly tags = new Map<number, Map<string, number>>();

  add(id: number, sentence: Sentence, index: number): void {
    const { text, word, tag } = sentence[index];
    if (text.charCodeAt(0) !== word.charCodeAt(0) && /^\p{Lu}/u.test(text)) {
      const isInner = index > 0 && /[\p{L}\p{N},]/u.test(sentence[index - 1].text);
      add(isInner ? this.innerCapitals : this.openingCapitals, id, 1);
    }
    if (text !== word) addNamed(this.spellings, id, text, 1);
    if (tag) addNamed(this.tags, id, tag, 1);
  }

  addAll(other: Traits): void {
    for (const [id, count] of other.openingCapitals) add(this.openingCapitals, id, count);
    for (const [id, count] of other.innerCapitals) add(this.innerCapitals, id, count);
    for (const kind of ['spellings', 'tags'] as const) {
      for (const [id, counts] of other[kind])
        for (const [name, count] of counts) addNamed(this[kind], id, name, count);
    }
  }
}
