import { inCalls, toggling } from '../crowd.ts';
import { watchMemory } from '../memory.ts';
import type { Part } from '../rig.ts';

/** Holds and retrievals, flat out. `scale` watches memory for as long, while new subscribers keep coming. */
export const soak: Part = async function* (rig) {
  const crowd = await inCalls(rig);
  const memory = watchMemory(rig, crowd.server);
  const { perSecond } = await toggling(crowd.server, crowd.pairs, { ...rig.sizes, warmUp: 0, seconds: rig.sizes.soak });
  yield { measure: 'Holds and retrievals, sustained', value: perSecond, unit: 'a second' };
  yield* await memory();
};
