import { once } from 'node:events';
import { connect, createServer } from 'node:net';

/** A loopback relay in front of a database. `upstream` and `downstream` say what of each chunk passes. */
export async function startRelay(database) {
  const target = new URL(database.url);
  const sockets = new Set();
  const pass = (chunk) => chunk;
  let silent = false;
  const server = createServer((client) => {
    const backend = connect(Number(target.port), target.hostname);
    for (const [from, to, way] of [
      [client, backend, 'upstream'],
      [backend, client, 'downstream'],
    ]) {
      sockets.add(from.setNoDelay());
      from.on('data', (chunk) => silent || to.write(relay[way](chunk) ?? ''));
      from.on('error', () => {}).on('close', () => silent || to.destroy());
    }
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const relay = {
    upstream: pass,
    downstream: pass,
    database: { ...database, url: Object.assign(new URL(target), { port: server.address().port }).href },
    /** From now on nothing passes, not even the end of a connection. */
    silence: () => (silent = true),
    cut: () => sockets.forEach((socket) => socket.destroy()),
    close() {
      relay.cut();
      server.close();
    },
  };
  return relay;
}
