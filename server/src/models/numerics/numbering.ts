const known = new WeakMap<readonly string[], ReadonlyMap<string, number>>();

/** The place of each string in a list. Models and their drafts share one list, and so one index of it. */
export function numbersOf(texts: readonly string[]): ReadonlyMap<string, number> {
  let numbers = known.get(texts);
  if (!numbers) {
    const found = new Map<string, number>();
    texts.forEach((text, number) => found.set(text, number));
    known.set(texts, (numbers = found));
  }
  return numbers;
}
