export interface Forecast {
  readonly probability: number;
  readonly isRight: boolean;
}

const BINS = 10;

/** Expected calibration error: over ten equal bins, the mean gap between the probability shown and the share right. */
export function calibrationError(forecasts: readonly Forecast[]): number {
  const gaps = new Float64Array(BINS);
  for (const { probability, isRight } of forecasts) {
    gaps[Math.min(BINS - 1, Math.floor(BINS * probability))] += probability - Number(isRight);
  }
  return gaps.reduce((sum, gap) => sum + Math.abs(gap), 0) / Math.max(1, forecasts.length);
}
