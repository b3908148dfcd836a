import { meter } from '../cost.ts';
import { inCalls, toggling } from '../crowd.ts';
import { emmett } from '../emmett.ts';
import { record } from '../recording.ts';
import type { Part } from '../rig.ts';

export const holds: Part = async function* (rig) {
  const { server, air, pairs } = await inCalls(rig);
  const byRadios = await toggling(server, pairs, rig.sizes);
  yield { measure: 'Holds and retrievals, by running radios', value: byRadios.perSecond, unit: 'a second' };

  const recorded = await record(air, pairs, rig.sizes.inFlight);
  const cost = await meter(server);
  const { perSecond, total } = await toggling(server, recorded, rig.sizes);
  yield { measure: 'Holds and retrievals', value: perSecond, unit: 'a second' };
  yield* await cost('a request', total);
  if (!rig.options.emmett) return;

  await server.stop();
  air.close();
  const best = await emmett(rig);
  yield {
    measure: `Emmett's commands, at its best (${best.inFlight} at once)`,
    value: best.perSecond,
    unit: 'a second',
  };
  yield { measure: 'Against Emmett', value: perSecond / best.perSecond, unit: 'times', target: { atLeast: 8 } };
};
