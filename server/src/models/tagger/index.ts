import { GAP } from '../../corpus/neighbours';
import { normalise } from '../numerics/gamma';
import { Random } from '../numerics/random';
import { namesFor, placeNames } from './anchors';
import { featuresOf, type Affixes } from './features';
import { TagSampler } from './sampler';
import type { TaggerOptions, TaggingSet } from './set';

/** What the tagger found, as plain data. */
export interface Tagging {
  readonly types: readonly string[];
  readonly counts: Int32Array;
  /** [class] */
  readonly names: readonly (string | undefined)[];
  /** [type][class] */
  readonly shares: Float32Array;
  /** [from][to], with the last state for punctuation and the edge of a sentence. */
  readonly transitions: Float64Array;
  /** For each affix, [class]: the types that have it. */
  readonly prefixes: ReadonlyMap<string, readonly number[]>;
  readonly suffixes: ReadonlyMap<string, readonly number[]>;
}

const SWEEPS = 60;
const COOLING_SWEEPS = 40;
const AVERAGED_SWEEPS = 5;
const SWEEPS_PER_PRIORS = 10;
/** At first a common word counts as half a token. Otherwise it would stay in the first class that it met. */
const HEAT_PER_TOKEN = 2;
/** With this share of the tokens tagged, the tags decide what the classes are, and not the reverse. */
const LEADING_SHARE = 0.2;

/** The type-level tagger of Lee's thesis, chapter 2. */
export function trainTagger(set: TaggingSet, affixes: Affixes, options: TaggerOptions): Tagging {
  const { types, counts, known } = set;
  const { seed, variant = 'feats' } = options;
  const wanted = namesFor(set, options.classes);
  const tags = Math.max(options.classes, wanted.length);
  const random = new Random(seed);
  const features = variant === 'feats' ? featuresOf(set, affixes) : [];
  const sampler = new TagSampler(set.text, types.length, tags, features, variant !== '1tw', random);

  // A few tagged words cannot draw a class to themselves, so they wait and claim the one that has formed.
  const tagged = [...known.keys()].reduce((sum, type) => sum + counts[type], 0);
  const anchoring = tagged >= LEADING_SHARE * set.text.length ? 0 : COOLING_SWEEPS;
  const isAnchored = new Uint8Array(types.length);
  const shares = new Float32Array(types.length * tags);
  let names: (string | undefined)[] = [];
  for (let sweep = 0; sweep < SWEEPS; sweep++) {
    if (sweep === anchoring) {
      names = placeNames(set, wanted, sampler.tagOf, tags);
      for (const [type, given] of known) {
        if (!names.includes(given[0][0])) continue;
        isAnchored[type] = 1;
        sampler.assign(type, names.indexOf(given[0][0]));
        const row = names.map((name) => given.find(([tag]) => tag === name)?.[1] ?? 0);
        shares.set(normalise(row), type * tags);
      }
    }
    const heat = HEAT_PER_TOKEN * Math.max(0, 1 - sweep / COOLING_SWEEPS) ** 2;
    for (let type = 0; type < types.length; type++) {
      if (isAnchored[type]) continue;
      sampler.resample(type, 1 + heat * counts[type]);
      if (sweep < SWEEPS - AVERAGED_SWEEPS) continue;
      const weights = normalise(sampler.weights);
      for (let tag = 0; tag < tags; tag++) shares[type * tags + tag] += weights[tag] / AVERAGED_SWEEPS;
    }
    if ((sweep + 1) % SWEEPS_PER_PRIORS === 0) sampler.counts.resamplePriors(random);
  }
  return {
    types,
    counts,
    names,
    shares,
    transitions: transitionsOf(set, sampler),
    prefixes: usesOf(affixes.prefixes, sampler),
    suffixes: usesOf(affixes.suffixes, sampler),
  };
}

/** A type's likeliest class: its name, or else its number from 1. */
export function labelOf({ names, shares }: Tagging, type: number): string {
  const row = shares.subarray(type * names.length, (type + 1) * names.length);
  const best = row.indexOf(Math.max(...row));
  const label = names[best] ?? `${best + 1}`;
  // Some corpora number their own tags.
  return names[best] === undefined && names.includes(label) ? `#${label}` : label;
}

function transitionsOf({ text, types }: TaggingSet, { tagOf, tags }: TagSampler): Float64Array {
  const states = tagOf.map((tag, type) => (/\p{L}/u.test(types[type]) ? tag : tags));
  const transitions = new Float64Array((tags + 1) ** 2);
  let from = tags;
  for (const type of text) {
    const to = type === GAP ? tags : states[type];
    if (from < tags || to < tags) transitions[from * (tags + 1) + to]++;
    from = to;
  }
  return transitions;
}

function usesOf(affixes: readonly string[], { tagOf, tags }: TagSampler): Map<string, number[]> {
  const uses = new Map<string, number[]>();
  affixes.forEach((affix, type) => {
    if (affix === '') return;
    const counts = uses.get(affix) ?? new Array<number>(tags).fill(0);
    counts[tagOf[type]]++;
    uses.set(affix, counts);
  });
  return uses;
}
