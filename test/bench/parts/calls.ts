import { meter } from '../cost.ts';
import { agree, attached } from '../crowd.ts';
import { flatOut } from '../load.ts';
import { GSM, type Pair, TETRA } from '../pairs.ts';
import type { Part } from '../rig.ts';

/**
 * No identifier is in both, so each move renumbers the held call. If it kept its identifier there would be no
 * LOCATION CHANGE, and the radio would wait 10 s for one (EN 300 392-12-12 5.4.1.1.1).
 */
export const AREAS = [
  { id: 1, callIds: '1-8191' },
  { id: 2, callIds: '8192-16383' },
];

export async function wholeCall(pair: Pair): Promise<void> {
  await pair.connect();
  await pair.toggle();
  await pair.roam();
  await pair.toggle();
  await pair.clear();
}

export const calls: Part = async function* (rig) {
  for (const kind of [TETRA, GSM]) {
    const { server, air, pairs } = await attached(rig, { ...kind, config: { ...kind.config, areas: AREAS } });
    const cost = await meter(server);
    const { perSecond, total } = await flatOut(pairs, rig.sizes, wholeCall);
    agree('retrievals', total, await server.events('CallRetrieved'));
    agree('moves', total, await server.events('SubscriberRoamed'));
    agree('cleared half-calls', 2 * total, await server.events('CallCleared'));
    yield { measure: `Whole ${kind.name} calls`, value: perSecond, unit: 'a second', target: { atLeast: 1000 } };
    yield* await cost(`a ${kind.name} call`, total);
    air.close();
    await server.stop();
  }
};
