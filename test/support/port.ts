import { randomInt } from 'node:crypto';
import { once } from 'node:events';
import { createServer } from 'node:net';

// A port that the system has chosen may go to any other socket while its server starts, or starts again. These lie
// below the range that it chooses from, and each of jest's workers has its own share of them.
const [FIRST, SHARES, SHARE] = [24_000, 32, 256];
const first = FIRST + (Number(process.env.JEST_WORKER_ID ?? 0) % SHARES) * SHARE;
let turn = randomInt(SHARE);

export async function freePort(): Promise<number> {
  for (let tried = 0; tried < SHARE; tried++) {
    const port = first + (turn++ % SHARE);
    const probe = createServer().listen(port, '127.0.0.1');
    if (!(await once(probe, 'listening').catch(() => false))) continue;
    await once(probe.close(), 'close');
    return port;
  }
  throw new Error(`No port from ${first} to ${first + SHARE - 1} is free`);
}
