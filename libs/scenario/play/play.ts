import { TIMERS } from '#core/half-call';
import { buildLadder, type Ladder } from '#log/ladder';
import type { Scenario } from '../language/read.ts';
import type { Step } from '../language/steps.ts';
import { Scene } from './scene.ts';
import { type OpenStage, Unmet } from './stage.ts';
import type { Trap } from './traps.ts';
import { openVirtualStage } from './virtual-stage.ts';

interface Failure {
  /** Left out if the story could not begin. */
  line?: number;
  /** The step, as it is written. */
  step: string;
  expectation: boolean;
  reason: string;
  came: string[];
}

export interface Result {
  file: string;
  title: string;
  /** Up to the failure, if there is one. */
  ladder: Ladder;
  /** How many expectations were met. */
  met: number;
  failure?: Failure;
}

type Located = Scenario['steps'][number];

async function conclude(scene: Scene): Promise<void> {
  await scene.stage.wait(0);
  const [refusal] = scene.refusals;
  if (refusal !== undefined) throw new Unmet(refusal);
}

export async function begin(scene: Scene): Promise<void> {
  const people = [...scene.cast.people.values()];
  for (const { home, terminal, subscription } of people.filter(({ provisioned }) => provisioned)) {
    await scene.stage.order(home, terminal.subscriber, { action: 'provision', subscription });
  }
  for (const { name, area } of people) if (area !== undefined) scene.request(name, { type: 'attach', area });
  await conclude(scene);
  scene.journal.turnPage();
}

export async function take(scene: Scene, { verb, act, actor }: Step, givesTime = false): Promise<void> {
  if (verb.is === 'action') scene.journal.turnPage(givesTime);
  await act(scene, actor);
  if (verb.is === 'action') await conclude(scene);
}

const POLL = 100;

/** A step that fails while a U-SETUP waits for a migration may be one that needs that call, so it waits too. */
async function takeInTurn(scene: Scene, step: Step, previous?: Step): Promise<void> {
  const { waitingToCall } = scene.journal;
  try {
    await take(scene, step, step.name === 'wait' && previous?.verb.is === 'action' && previous.name !== 'wait');
  } catch (error) {
    if (!(error instanceof Unmet) || waitingToCall.size === 0 || scene.refusals.length > 0) throw error;
    const deadline = scene.stage.clock.now() + TIMERS.tetra.restorePrepare.max;
    while (waitingToCall.size > 0 && scene.stage.clock.now() < deadline) await scene.stage.wait(POLL);
    await take(scene, step);
  }
}

function refusePending(scene: Scene): void {
  const unanswered = scene.unanswered();
  if (unanswered.length > 0) throw new Unmet(`The story ended with a request pending: ${unanswered.join('; ')}`);
}

/**
 * Plays a story up to its first step that fails. It fails too if it ends before a loss, delay or crash has happened, or
 * before a request has been answered.
 */
export async function play(scenario: Scenario, openStage: OpenStage = openVirtualStage): Promise<Result> {
  const { file, title, cast, given, steps } = scenario;
  const scene = await Scene.open(cast, openStage);
  const { entries } = scene.journal;
  const laidBy = new Map<Trap, Located>();
  let current: Located | undefined;
  let failure: Failure | undefined;
  let [hidden, met] = [0, 0];
  try {
    await begin(scene);
    hidden = entries.length;
    let previous: Located | undefined;
    for (current of [...given, ...steps]) {
      if (current === steps[0]) hidden = entries.length;
      await takeInTurn(scene, current, previous);
      previous = current;
      if (current.verb.is === 'expectation') met++;
      const trap = scene.traps.waiting.at(-1);
      if (trap && !laidBy.has(trap)) laidBy.set(trap, current);
    }
    const [unsprung] = scene.traps.waiting;
    current = unsprung && laidBy.get(unsprung);
    if (current) throw new Unmet('The story ended, and no such message had come');
    const isDoomed = (actor: string) => scene.stage.world?.node(cast.idOf(actor)).isDoomed;
    current = [...given, ...steps].findLast(({ name, actor }) => name === 'crash' && isDoomed(actor));
    if (current) throw new Unmet(`The story ended, and ${current.actor} had not committed again`);
    current = steps.findLast(({ verb }) => verb.is !== 'expectation') ?? steps.at(-1);
    await scene.eventually(() => refusePending(scene));
  } catch (error) {
    if (!(error instanceof Unmet)) throw error;
    const step = current?.text ?? 'provisioning and attaching the subscribers';
    const expectation = current?.verb.is === 'expectation';
    failure = { line: current?.line, step, expectation, reason: error.message, came: error.came };
  } finally {
    await scene.stage.close();
  }
  return { file, title, ladder: buildLadder(entries.slice(hidden), cast.labels), met, failure };
}
