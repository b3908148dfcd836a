import type { Step } from '../language/steps.ts';
import type { StepListener } from '../world/device.ts';
import type { WorldOptions } from '../world/world.ts';
import type { Cast } from './cast.ts';
import { begin, take } from './play.ts';
import { Scene } from './scene.ts';
import { Unmet } from './stage.ts';
import { openVirtualStage } from './virtual-stage.ts';

interface Audience extends Pick<WorldOptions, 'rules' | 'onEntry' | 'onRow' | 'onRestore'> {
  onStep: StepListener;
  /** A message of this subscriber has met a `lose` step. */
  onLoss?: (subscriber: string) => void;
}

/**
 * Begins a story whose steps are made up as it goes. Written down, they play the same way. It has no ladder and no
 * expectations, so its journal is told only of new calls, which steps may name by their other party.
 */
export async function improvise(cast: Cast, audience: Audience): Promise<Scene> {
  const { rules, onEntry = () => undefined, onRow, onRestore, onStep, onLoss } = audience;
  const scene = await Scene.open(cast, async (wings) => {
    const airFate: typeof wings.airFate = (passage) => {
      const fate = wings.airFate(passage);
      if (fate === 'lost') onLoss?.(passage.subscriber);
      return fate;
    };
    const stage = await openVirtualStage({ ...wings, airFate, onEntry }, { rules, onRow, onRestore });
    return {
      ...stage,
      addTerminal: (options, journal) =>
        stage.addTerminal(options, (step, before, ...cause) => {
          if (step.state.nextRef !== before.nextRef)
            journal({ state: step.state, uplinks: [], indications: [] }, before);
          onStep(step, before, ...cause);
        }),
    };
  });
  await begin(scene);
  return scene;
}

/** Takes a step. Returns whether it could be taken as things stand. */
export async function attempt(scene: Scene, step: Step): Promise<boolean> {
  try {
    await take(scene, step);
    return true;
  } catch (error) {
    // A step was taken all the same if a network has refused one of its messages, and the next starts afresh.
    if (error instanceof Unmet) return scene.refusals.splice(0).length > 0;
    throw error;
  }
}
