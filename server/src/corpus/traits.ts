import type { Sentence } from '../formats/format';

const add = <Key>(counts: Map<Key, number>, key: Key, amount: number): unknown =>
  counts.set(key, (counts.get(key) ?? 0) + amount);

/** What the tokens of each type show beyond their key, by the type's number: capitals, and parts of speech. */
export class Traits {
  /** Capitalised tokens where a sentence may begin, which say nothing of the word, and those elsewhere. */
  readonly openingCapitals = new Map<number, number>();
  readonly innerCapitals = new Map<number, number>();
  readonly tags = new Map<number, Map<string, number>>();

  add(id: number, sentence: Sentence, index: number): void {
    const { text, word, tag } = sentence[index];
    if (text.charCodeAt(0) !== word.charCodeAt(0) && /^\p{Lu}/u.test(text)) {
      const isInner = index > 0 && /[\p{L}\p{N},]/u.test(sentence[index - 1].text);
      add(isInner ? this.innerCapitals : this.openingCapitals, id, 1);
    }
    if (tag) this.addTag(id, tag, 1);
  }

  addAll(other: Traits): void {
    for (const [id, count] of other.openingCapitals) add(this.openingCapitals, id, count);
    for (const [id, count] of other.innerCapitals) add(this.innerCapitals, id, count);
    for (const [id, tags] of other.tags) for (const [tag, count] of tags) this.addTag(id, tag, count);
  }

  private addTag(id: number, tag: string, count: number): void {
    const tags = this.tags.get(id) ?? new Map<string, number>();
    this.tags.set(id, tags);
    add(tags, tag, count);
  }
}
