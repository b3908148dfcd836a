import { once } from 'node:events';
import { connect, createServer } from 'node:net';

/** Parse, Bind, Describe, Execute and Close: the client sends more before it waits for an answer. */
const CONTINUED = [...Buffer.from('PBDEC')];

/** Turns a client's chunks, which TCP may split or join anywhere, into whole requests. A batch is one request. */
function requestsOf(take) {
  let [bytes, at] = [Buffer.alloc(0), 0];
  return (chunk) => {
    bytes = Buffer.concat([bytes, chunk]);
    while (bytes.length >= at + 5) {
      const type = bytes[at];
      // The opening message has no type, so it begins with the zero at the top of its length.
      const end = type === 0 ? at + bytes.readInt32BE(at) : at + 1 + bytes.readInt32BE(at + 1);
      if (end > bytes.length) return;
      at = end;
      if (CONTINUED.includes(type)) continue;
      take(bytes.subarray(0, end));
      [bytes, at] = [bytes.subarray(end), 0];
    }
  };
}

/** A loopback relay in front of a database. `upstream` says what of each request passes, `downstream` of each chunk. */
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
      const forward = (bytes) => silent || to.write(relay[way](bytes) ?? '');
      from.on('data', from === client ? requestsOf(forward) : forward);
      from.on('error', () => {}).on('close', () => silent || to.destroy());
    }
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const relay = {
    upstream: pass,
    downstream: pass,
    database: { ...database, follow() {}, url: Object.assign(new URL(target), { port: server.address().port }).href },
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
