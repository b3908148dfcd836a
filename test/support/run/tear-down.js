import { once } from 'node:events';

export default async function tearDown() {
  const { sweeper } = globalThis;
  sweeper.stdin.end();
  if (sweeper.exitCode === null && sweeper.signalCode === null) await once(sweeper, 'exit');
}
