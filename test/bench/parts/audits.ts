import { Air } from '../air.ts';
import { TETRA } from '../pairs.ts';
import type { Part } from '../rig.ts';
import { Server } from '../server.ts';
import { timedAudits } from './reading.ts';
import { fill } from './scale.ts';

/** The audits alone, on the log that `scale` has when it is a tenth full. */
export const audits: Part = async function* (rig) {
  const server = await Server.start(rig, TETRA.config);
  await fill({ server, air: await Air.open(rig, server) }, 0, 2 * Math.ceil(rig.sizes.population / 20));
  yield* timedAudits(rig, server);
};
