import { evolver } from '#core/half-call';
import { callEvolution } from './call/evolve.ts';
import { contactEvolution } from './contact/evolve.ts';
import { errorEvolution } from './errors/evolve.ts';
import { forwardingEvolution } from './forwarding/evolve.ts';
import { holdEvolution } from './hold/evolve.ts';
import { operationEvolution } from './operations/evolve.ts';
import { registerEvolution } from './register/evolve.ts';
import { waitingEvolution } from './waiting/evolve.ts';
import type { GsmEvent } from './events.ts';
import { restartEvolution } from './restart/evolve.ts';
import { recoveryEvolution } from './restored/evolve.ts';
import { serviceEvolution } from './service/evolve.ts';
import type { Subscriber } from './state.ts';

export const evolve = evolver<Subscriber, GsmEvent>('GSM', {
  ...callEvolution,
  ...contactEvolution,
  ...errorEvolution,
  ...forwardingEvolution,
  ...holdEvolution,
  ...operationEvolution,
  ...recoveryEvolution,
  ...registerEvolution,
  ...restartEvolution,
  ...serviceEvolution,
  ...waitingEvolution,
});
