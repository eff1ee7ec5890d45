const HALF_LOG_TWO_PI = 0.5 * Math.log(2 * Math.PI);

/** log Γ(x) for x > 0: Stirling's series, after shifting x up to where that is accurate. */
function logGamma(x: number): number {
  let shifted = 1;
  for (; x < 12; x++) shifted *= x;
  const r = 1 / (x * x);
  const series = (1 / 12 - r * (1 / 360 - r * (1 / 1260 - r / 1680))) / x;
  const stirling = (x - 0.5) * Math.log(x) - x + HALF_LOG_TWO_PI + series;
  return shifted === 1 ? stirling : stirling - Math.log(shifted);
}

/** The rising factorial x (x + 1) … (x + n − 1), for small n. */
export function rising(x: number, n: number): number {
  let product = 1;
  for (let i = 0; i < n; i++) product *= x + i;
  return product;
}

export function logRising(x: number, n: number): number {
  if (n === 0) return 0;
  return n > 16 ? logGamma(x + n) - logGamma(x) : Math.log(rising(x, n));
}

/** Turns the first `size` log weights into weights, in place, the largest becoming 1. */
export function exponentiate(weights: Float64Array, size: number): void {
  let largest = -Infinity;
  for (let i = 0; i < size; i++) if (weights[i] > largest) largest = weights[i];
  for (let i = 0; i < size; i++) weights[i] = Math.exp(weights[i] - largest);
}

/** Scales weights, in place, to sum to 1. */
export function normalise<T extends number[] | Float64Array>(weights: T): T {
  let total = 0;
  for (const weight of weights) total += weight;
  for (let i = 0; i < weights.length; i++) weights[i] = total > 0 ? weights[i] / total : 1 / weights.length;
  return weights;
}

const MEMO_SIZE = 1024;

/**
 * The factor by which `draws` draws from a symmetric Dirichlet-multinomial become less likely when it
 * gains an outcome: (αL)^(N) / (α(L + 1))^(N) in rising factorials. The arguments of a sampler barely
 * move from one word to the next, so a small memo answers most calls.
 */
export class DirichletGrowth {
  // [MEMO_SIZE][draws, outcomes, factor]
  private readonly memo = new Float64Array(3 * MEMO_SIZE);

  constructor(private readonly alpha: number) {}

  factor(draws: number, outcomes: number): number {
    if (draws === 0) return 1;
    const { memo, alpha } = this;
    const at = 3 * ((draws + Math.imul(outcomes, 97)) & (MEMO_SIZE - 1));
    if (memo[at] !== draws || memo[at + 1] !== outcomes) {
      memo[at] = draws;
      memo[at + 1] = outcomes;
      memo[at + 2] = Math.exp(logRising(alpha * outcomes, draws) - logRising(alpha * (outcomes + 1), draws));
    }
    return memo[at + 2];
  }
}
