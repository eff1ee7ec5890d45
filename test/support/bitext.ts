import { Random } from '../../server/src/models/numerics/random';

const NOUNS = Object.entries({
  dog: 'varuk',
  bird: 'simel',
  child: 'tobin',
  horse: 'gezat',
  fox: 'muldo',
  goat: 'pirax',
});
const VERBS = Object.entries({ sees: 'kolu', hears: 'nefi', follows: 'drabe', feeds: 'wusha' });
const PLACES = Object.entries({ forest: 'jantor', river: 'hebrin', village: 'oskum', field: 'lizpe' });

/**
 * English, and a made-up language that puts the verb last and says "in" with the suffix -ssa.
 * Some sentences name the place by itself, so that its stem is also a word.
 */
export function madeUpPairs(count = 120) {
  const random = new Random(7, 0);
  const pick = (words) => words[Math.floor(random.next() * words.length)];
  return Array.from({ length: count }, (_, n) => {
    const [subject, verb, place] = [pick(NOUNS), pick(VERBS), pick(PLACES)];
    const object = n % 3 === 2 ? place : pick(NOUNS.filter((noun) => noun !== subject));
    const [source, target] = [
      [subject[0], verb[0], object[0]],
      [subject[1], object[1], verb[1]],
    ];
    const links = ['0-0', '1-2', '2-1'];
    if (n % 3 === 0) {
      source.push('in', place[0]);
      target.push(`${place[1]}ssa`);
      links.push('3?3', '4-3');
    }
    return { source: source.join(' '), target: target.join(' '), links: links.join(' ') };
  });
}

export const PLACE_DECISIONS = PLACES.map(([, stem]) => `${stem}ssa\t${stem}-ssa\n`).join('');

export const linesOf = (pairs, write) => pairs.map((pair) => `${write(pair)}\n`).join('');

export const bitextOf = (pairs) => linesOf(pairs, ({ source, target }) => `${source} ||| ${target}`);
