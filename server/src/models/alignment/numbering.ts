/** Numbers things from 0, in the order in which they are first met. */
export class Numbering<T> {
  private readonly numbers = new Map<T, number>();

  get size(): number {
    return this.numbers.size;
  }

  find(thing: T): number | undefined {
    return this.numbers.get(thing);
  }

  of(thing: T): number {
    let number = this.numbers.get(thing);
    if (number === undefined) this.numbers.set(thing, (number = this.numbers.size));
    return number;
  }
}
