/** Each size: what it means, its value in a quick run, and its value with `--full`. */
export const SIZES = {
  seconds: ['how long each rate is measured', 5, 10],
  warmUp: ['seconds of load before a measurement', 2, 3],
  subscribers: ['subscribers in calls', 10_000, 10_000],
  inFlight: ['requests, or whole calls, under way at once', 256, 256],
  rate: ['requests a second in the latency part', 2000, 2000],
  calls: ['whole calls in the packing and history parts', 10_000, 50_000],
  migrations: ['migrations that are timed', 100, 300],
  fleet: ['subscribers in the import', 100_000, 100_000],
  events: ["events in the veteran's stream", 100_000, 100_000],
  restarts: ['restarts in the veteran part', 3, 7],
  population: ['subscribers in the scale part, with ten rows each', 100_000, 1_000_000],
  rows: ['rows in the log of the proofs part', 600_000, 10_000_000],
  rounds: ['with --against, how often each of the two runs a part', 3, 3],
  soak: ['seconds for which memory is watched under load', 60, 600],
} as const;

export type Sizes = Record<keyof typeof SIZES, number>;
