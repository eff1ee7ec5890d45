import { adaptor } from './adaptor';
import { Consensus, countVotes, sharesOf, type Votes } from './consensus';
import { contextual } from './contextual';
import type { Model, ModelOptions, Segmenter } from './model';

interface Witness {
  readonly model: Model;
  readonly optionsFrom: (given: ModelOptions) => ModelOptions;
}

const CHAINS = 3;
const SWEEPS = 4;

/** The unsupervised models that vote. The first also gives the drafts, the roles and the coarse word classes. */
const WITNESSES: readonly Witness[] = [
  {
    model: contextual,
    optionsFrom: (given) =>
      given.priors === 'paper'
        ? given
        : { ...given, chains: given.chains ?? CHAINS, sweeps: given.sweeps ?? SWEEPS },
  },
  {
    model: adaptor,
    optionsFrom: ({ seed, chains = CHAINS, sweeps = SWEEPS }) => ({
      seed,
      grammar: 'prefix-stem-suffix',
      chains: Math.ceil(chains / CHAINS),
      sweeps: 3 * sweeps,
    }),
  },
];

interface Testimony {
  readonly witness: number;
  readonly part: unknown;
  /** Absent from a draft, and once they are counted. */
  readonly shares?: Uint8Array;
  /** The count, which the first testimony carries. */
  readonly votes?: Votes;
}

/** Each model's first job comes early, so that the long ones do not end up alone. */
function jobsOf(options: ModelOptions): { witness: number; job: number }[] {
  return WITNESSES.flatMap(({ model, optionsFrom }, witness) =>
    Array.from({ length: model.jobs(optionsFrom(options)) }, (_, job) => ({ witness, job })),
  ).sort((a, b) => a.job - b.job);
}

function byWitness(testimonies: readonly Testimony[]): Testimony[][] {
  const groups = WITNESSES.map((_, witness) => testimonies.filter((each) => each.witness === witness));
  return groups.filter((group) => group.length > 0);
}

/** The default: the consensus of unsupervised models, as evidence for a learner that is trained on the decisions. */
export const auto: Model<Testimony> = {
  isTutored: true,

  jobs: (options) => jobsOf(options).length,

  train(set, options, index, { progress, draft }) {
    const { witness, job } = jobsOf(options)[index];
    const { model, optionsFrom } = WITNESSES[witness];
    const part = model.train(set, optionsFrom(options), job, {
      progress,
      draft: draft && witness === 0 ? (part) => draft({ witness, part }) : undefined,
    });
    return { witness, part, shares: sharesOf(set, model.assemble(set, [part])) };
  },

  merge(list, testimonies) {
    const ballots = byWitness(testimonies).map((group) => group.flatMap(({ shares }) => shares ?? []));
    const votes = countVotes(list, ballots);
    return testimonies.map(({ witness, part }, i) => ({ witness, part, votes: i === 0 ? votes : undefined }));
  },

  assemble(list, testimonies, earlier): Segmenter {
    const models = byWitness(testimonies).map((group) =>
      WITNESSES[group[0].witness].model.assemble(
        list,
        group.map(({ part }) => part),
        earlier,
      ),
    );
    const [first] = models;
    const { votes } = testimonies[0];
    if (!votes) return first;
    const consensus = new Consensus(list, votes, models);
    return {
      analyse: (word) => consensus.analyse(word),
      roles: (morphs) => first.roles(morphs),
      get classes() {
        return first.classes;
      },
    };
  },
};
