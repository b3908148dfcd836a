import { evolver, lossEvolution } from '#core/half-call';
import { callEvolution } from './call/evolve.ts';
import { groupEvolution } from './groups/evolve.ts';
import { holdEvolution } from './hold/evolve.ts';
import { inputEvolution } from './inputs/evolve.ts';
import { migrationEvolution } from './migration/evolve.ts';
import { registrationEvolution } from './registration/evolve.ts';
import { recoveryEvolution } from './restored/evolve.ts';
import { roamingEvolution } from './roaming/evolve.ts';
import type { TetraEvent } from './events.ts';
import type { Subscriber } from './state.ts';

export const evolve = evolver<Subscriber, TetraEvent>('TETRA', {
  ...callEvolution,
  ...groupEvolution,
  ...holdEvolution,
  ...inputEvolution,
  ...lossEvolution,
  ...migrationEvolution,
  ...recoveryEvolution,
  ...registrationEvolution,
  ...roamingEvolution,
});
