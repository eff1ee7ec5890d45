import type { WordClasses } from '../models/model';
import { bestAssignment } from '../models/numerics/assignment';
import { typicalWords } from '../models/word-classes';

/** Each name with some words of its class. Words outlast any model, so the name finds its class again by them. */
export type ClassNames = Readonly<Record<string, readonly string[]>>;

const WITNESSES = 20;
/** A name whose words have scattered further than this has no class in the present model. */
const LEAST_SHARE = 0.3;

/** [class]: the name that it was given as a whole, or else the tag of its words, if it has either. */
export function namesOf(classes: WordClasses, named: ClassNames): (string | undefined)[] {
  const names = Object.keys(named);
  const size = Math.max(names.length, classes.profiles.length);
  const gain = new Float64Array(size * size);
  names.forEach((name, n) => {
    for (const word of named[name])
      classes.ofWord(word).forEach((share, c) => (gain[c * size + n] += share / named[name].length));
  });
  const chosen = bestAssignment(gain, size);
  return classes.profiles.map(({ name }, c) =>
    gain[c * size + chosen[c]] >= LEAST_SHARE ? names[chosen[c]] : name,
  );
}

/** The names after one class is given a new one, or with an empty name loses its own. */
export function withClassNamed(classes: WordClasses, named: ClassNames, c: number, name: string): ClassNames {
  const old = namesOf(classes, named)[c];
  const others = Object.entries(named).filter(([other]) => other !== old && other !== name);
  const words = typicalWords(classes.landmarks, c, 100).slice(0, WITNESSES);
  return Object.fromEntries(name === '' ? others : [...others, [name, words]]);
}
