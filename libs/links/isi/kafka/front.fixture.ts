import { once } from 'node:events';
import { connect, createServer } from 'node:net';
import { loginTo } from './sasl.fixture.ts';

const KEY = { produce: 0, fetch: 1, metadata: 3, handshake: 17, apiVersions: 18, createTopics: 19, authenticate: 36 };
export const CODE = {
  missing: 3,
  notLeader: 6,
  fewReplicas: 19,
  forbidden: 29,
  badMechanism: 33,
  badReplication: 38,
  badLogin: 58,
};

const integer = (size) => (value) => {
  const bytes = Buffer.alloc(size);
  bytes.writeIntBE(value, 0, size);
  return bytes;
};
const [int8, int16, int32] = [1, 2, 4].map(integer);
const all = (...parts) => Buffer.concat(parts);
const string = (text) => (text === null ? int16(-1) : all(int16(text.length), Buffer.from(text)));
const array = (items, encode) => all(int32(items.length), ...items.map(encode));

function readerOf(bytes) {
  let at = 0;
  const int = (size) => bytes.readIntBE((at += size) - size, size);
  const string = (size = int(2)) => bytes.toString('utf8', at, (at += Math.max(size, 0)));
  return { int, string, array: (item) => Array.from({ length: Math.max(int(4), 0) }, () => item()), at: () => at };
}

/** Calls `take` with each message of a stream, without its length. */
function onMessages(socket, take) {
  let bytes = Buffer.alloc(0);
  socket.on('data', (chunk) => {
    for (bytes = all(bytes, chunk); bytes.length >= 4 && bytes.length >= 4 + bytes.readInt32BE();) {
      take(bytes.subarray(4, 4 + bytes.readInt32BE()));
      bytes = bytes.subarray(4 + bytes.readInt32BE());
    }
  });
}

/**
 * Stands before the mock as several brokers, and does what the mock cannot: it moves the leader, falls silent, refuses,
 * and has only the topics that were created. The records are the mock's. Metadata (v4), CreateTopics (v2) and
 * SASL (v1) are ours.
 */
export async function startFront(mock, size, serve = createServer) {
  const sockets = [];
  const front = {
    leader: 0,
    silent: new Set(),
    /** The leader that a broker names, if it is out of date. */
    stale: new Map(),
    /** An error code for each of `produce`, `fetch` and `createTopics`. */
    refusals: {},
    topics: new Map(),
    /** The only account, if one is needed, and the `lifetime` of a login in milliseconds. */
    sasl: undefined,
    /** How often a connection has logged in again. */
    renewals: 0,
    close() {
      for (const server of servers) server.close();
      for (const socket of sockets) socket.destroy();
    },
  };

  function metadata(read, id) {
    const asked = read.array(read.string);
    if (read.int(1)) for (const name of asked) front.topics.set(name, front.topics.get(name) ?? 'created by use');
    const ids = [...servers.keys()];
    const partition = all(
      int16(0),
      int32(0),
      int32(front.stale.get(id) ?? front.leader),
      array(ids, int32),
      array(ids, int32),
    );
    const topic = (name) =>
      front.topics.has(name)
        ? all(int16(0), string(name), int8(0), int32(1), partition)
        : all(int16(CODE.missing), string(name), int8(0), int32(0));
    const brokers = array(ids, (id) => all(int32(id), string('127.0.0.1'), int32(ports[id]), string(null)));
    const topics = array(asked.length > 0 ? asked : [...front.topics.keys()], topic);
    return all(int32(0), brokers, string(null), int32(front.leader), topics);
  }

  function createTopics(read) {
    const [, name, partitions, replicas] = [read.int(4), read.string(), read.int(4), read.int(2), read.int(4)];
    const configs = Object.fromEntries(read.array(() => [read.string(), read.string()]));
    const code = front.refusals.createTopics ?? (replicas > size ? CODE.badReplication : 0);
    if (code === 0) front.topics.set(name, { partitions, replicas, ...configs });
    return all(int32(0), int32(1), string(name), int16(code), string(null));
  }

  function handshake(read, session) {
    const offered = front.sasl.mechanism.toUpperCase();
    if (session.admitted) front.renewals++;
    Object.assign(session, { admitted: false, refused: read.string() !== offered, login: loginTo(front.sasl) });
    return all(int16(session.refused ? CODE.badMechanism : 0), array([offered], string));
  }

  function authenticate(read, session) {
    const { done, value } = session.login.next(read.string(read.int(4)));
    const refused = value === undefined;
    Object.assign(session, { admitted: done && !refused, refused });
    const verdict = refused ? all(int16(CODE.badLogin), string('Invalid credentials')) : all(int16(0), string(null));
    const words = Buffer.from(value ?? '');
    return all(verdict, int32(words.length), words, int32(0), int32(front.sasl.lifetime ?? 0));
  }

  /** Puts a code on the first partition of an answer, whose topics begin after `before` bytes. */
  const refusing = (code, before) => (body) => {
    if (code && body.readInt32BE(before) > 0) body.writeInt16BE(code, before + 14 + body.readInt16BE(before + 4));
    return body;
  };

  function withOurVersions(body) {
    const read = readerOf(body.subarray(2));
    const theirs = read.array(() => [read.int(2), read.int(2), read.int(2)]).filter(([key]) => key !== KEY.metadata);
    const versions = [
      ...theirs,
      [KEY.metadata, 4, 4],
      [KEY.createTopics, 2, 2],
      [KEY.handshake, 0, 1],
      [KEY.authenticate, 0, 1],
    ];
    return all(
      int16(0),
      array(versions, (row) => all(...row.map(int16))),
      int32(0),
    );
  }

  /** What to ask the mock, and what to make of the body of its answer. Nothing, for a request before a login. */
  function translate(request, id, session) {
    const read = readerOf(request);
    const [key] = [read.int(2), read.int(2), read.int(4), read.string()];
    const header = (key, version) => all(int16(key), int16(version), request.subarray(4, read.at()));
    const refusal = (name) => (id === (front.stale.get(id) ?? front.leader) ? front.refusals[name] : CODE.notLeader);
    if (key === KEY.apiVersions) return [request, withOurVersions];
    if (key === KEY.handshake) return [header(KEY.apiVersions, 0), () => handshake(read, session)];
    if (key === KEY.authenticate) return [header(KEY.apiVersions, 0), () => authenticate(read, session)];
    if (front.sasl && !session.admitted) return [];
    if (key === KEY.produce) return [request, refusing(refusal('produce'), 0)];
    if (key === KEY.fetch) return [request, refusing(refusal('fetch'), 10)];
    if (key === KEY.createTopics) return [header(KEY.apiVersions, 0), () => createTopics(read)];
    // The mock makes a topic when it is asked about it.
    if (key === KEY.metadata) return [all(header(key, 1), request.subarray(read.at(), -1)), () => metadata(read, id)];
    return [request, (body) => body];
  }

  const servers = Array.from({ length: size }, (_, id) =>
    serve((client) => {
      const upstream = connect(mock.port, '127.0.0.1');
      const [edits, session] = [[], {}];
      const send = (to, message) => front.silent.has(id) || to.write(all(int32(message.length), message));
      onMessages(client, (request) => {
        const [sent, edit] = translate(request, id, session);
        if (!sent) return client.end();
        if (!front.silent.has(id)) edits.push(edit);
        send(upstream, sent);
      });
      onMessages(upstream, (answer) => {
        send(client, all(answer.subarray(0, 4), edits.shift()(answer.subarray(4))));
        if (session.refused) client.end();
      });
      for (const side of [client, upstream]) {
        sockets.push(side.setNoDelay().on('error', () => {}));
        side.on('close', () => [client, upstream].forEach((each) => each.destroy()));
      }
    }).listen(0, '127.0.0.1'),
  );
  await Promise.all(servers.map((server) => once(server, 'listening')));
  const ports = servers.map((server) => server.address().port);
  return Object.assign(front, { brokers: ports.map((port) => `127.0.0.1:${port}`) });
}
