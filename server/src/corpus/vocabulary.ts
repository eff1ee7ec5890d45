import { detached } from '../text/lines';

/** Gives each token type a number, for as long as the corpus is open. */
export class Vocabulary {
  readonly words: string[] = [];
  readonly isWord: boolean[] = [];
  private readonly ids = new Map<string, number>();

  find(word: string): number | undefined {
    return this.ids.get(word);
  }

  intern(word: string, isWord: boolean): number {
    let id = this.ids.get(word);
    if (id === undefined) {
      id = this.words.length;
      const own = detached(word);
      this.ids.set(own, id);
      this.words.push(own);
      this.isWord.push(isWord);
    }
    return id;
  }
}
