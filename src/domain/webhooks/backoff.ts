const [minute, hour] = [60, 3600];

/** The waits after the first failure, the second and so on: a little over three days in all. */
export const backoffSeconds = [
  5,
  30,
  5 * minute,
  30 * minute,
  2 * hour,
  5 * hour,
  10 * hour,
  14 * hour,
  20 * hour,
  24 * hour,
];

/** Undefined once it is time to give up. The spread keeps what failed together from coming back together. */
export function secondsUntilRetry(failures: number): number | undefined {
  const seconds = backoffSeconds[failures - 1];
  return seconds && seconds * (0.95 + Math.random() / 10);
}
