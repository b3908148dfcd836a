import type { RunOptions } from './run.ts';
import { GSM_NETWORKS, type Setting, SWMIS } from './setting.ts';
import { type Outcome, replay } from './simulate.ts';
import { type Step, writeStory } from './story.ts';

const mentions = (steps: Step[], name: string) => JSON.stringify(steps).includes(`"${name}"`);
const only = (map: object, keep: (name: string) => boolean) =>
  Object.fromEntries(Object.entries(map).filter(([name]) => keep(name)));

/** The setting without the subscribers and networks that the steps have no use for. */
function trimmed({ networks, subscribers }: Setting, steps: Step[]): Setting {
  const people = only(subscribers, (name) => mentions(steps, name));
  const isHome = (network: string) => Object.keys(people).some((name) => name[0] === network[0]);
  return { networks: only(networks, (name) => isHome(name) || mentions(steps, name)), subscribers: people };
}

/** Takes out actors, then ever shorter stretches of steps, for as long as the story fails in the same way. */
async function shrink(failed: Outcome, options: RunOptions): Promise<Outcome> {
  const { check, how } = failed.violation;
  let best = failed;
  async function attempt(steps: Step[], setting = best.run.setting): Promise<boolean> {
    if (Object.keys(setting.subscribers).length === 0) return false;
    const outcome = await replay(setting, steps, { ...options, endless: failed.early });
    const fails = outcome.violation?.check === check && outcome.violation.how === how;
    if (fails) best = outcome;
    return fails;
  }
  const trim = () => attempt(best.steps, trimmed(best.run.setting, best.steps));

  // The less someone does, the likelier it is that the story can do without them.
  const part = (name: string) => failed.steps.filter(([actor]) => actor === name).length;
  const actors = failed.run.names.toSorted((a, b) => part(a) - part(b));
  for (const share of [0.8, 0.6, 0.4]) {
    const extras = actors.slice(0, actors.length * share);
    const rest = best.steps.filter((step) => !extras.some((name) => mentions([step], name)));
    if (await attempt(rest, trimmed(best.run.setting, rest))) break;
  }
  for (const name of [...actors, ...Object.keys({ ...SWMIS, ...GSM_NETWORKS })]) {
    const rest = best.steps.filter((step) => !mentions([step], name));
    if (rest.length < best.steps.length) await attempt(rest, trimmed(best.run.setting, rest));
  }
  for (let length = Infinity; best.steps.length < length;) {
    length = best.steps.length;
    await trim();
    for (let size = Math.ceil(length / 2); size >= 1; size = size > 2 ? Math.ceil(size / 2) : size - 1) {
      for (let end = best.steps.length; end > 0; end = Math.min(end - (size > 2 ? size : 1), best.steps.length)) {
        await attempt(best.steps.toSpliced(Math.max(0, end - size), size));
      }
    }
  }
  return best;
}

/** A failure as a short scenario file, whose title has the seed and the check. `swmi run` draws its ladder. */
export async function explain(seed: number, failed: Outcome, options: RunOptions = {}): Promise<string> {
  const { run, violation } = await shrink(failed, options);
  const comments = violation.message.split('\n').map((line) => `# ${line}\n`);
  return comments.join('') + writeStory(`Seed ${seed}, ${violation.check}: ${violation.how}`, run.setting, run.script);
}
