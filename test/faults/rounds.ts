/** How often a repeated fault strikes. For a long run: `SWMI_KILLS=100 npm run test:long -- kills`. */
export const KILLS = Number(process.env.SWMI_KILLS ?? 2);

/** A long run prints what it measured. No test depends on it. */
export function report(what, figures) {
  if (!process.env.SWMI_KILLS) return;
  const sorted = figures.toSorted((a, b) => a - b).map(Math.round);
  const [median, most] = [sorted[sorted.length >> 1], sorted.at(-1)];
  process.stderr.write(
    `${what}: ${sorted.length > 1 ? `median ${median}, most ${most}, of ${sorted.length}` : most}\n`,
  );
}
