import { swmi, until } from '../support/node.ts';
import { onTheAir } from '../support/radios.ts';
import { invoke, invokeAck, putOnHold, retrieve, retrieveAck, retrieved } from '../support/tetra-pdus.ts';
import { logOf } from './log.ts';

/** A holder's rest between an answer and its next request. */
const REST_MS = 20;
export const PATIENCE = 90_000;

/** What a holder sends, is answered, and its party is told: at even turns, and at odd ones. */
const TURNS = [
  { request: invoke, answer: invokeAck, notice: putOnHold, events: ['CallHeld', 'HeldByOtherParty'] },
  { request: retrieve, answer: retrieveAck, notice: retrieved, events: ['CallRetrieved', 'RetrievedByOtherParty'] },
];

/** Whichever of the nodes is the writer. */
const apiOfWriter =
  (nodes) =>
  (...request) =>
    until(async () => {
      for (const { api } of nodes) {
        const answer = await api(...request).catch(() => undefined);
        if (answer && answer.status !== 503) return answer;
      }
    }, PATIENCE);

/**
 * Calls that are held and retrieved without end, and a count of all that passes. Once a call is up its radios fall
 * silent and the load speaks for them, never twice: so no terminal's retry can cover for a message that was lost.
 *
 * `networks` has the nodes of each network. Holders are in the first, and their parties in each in turn.
 * A holder sends `burst` requests at once.
 */
export async function startLoad(networks, { calls = 8, burst = 1, readLog = logOf } = {}) {
  const writers = networks.map((nodes) => ({
    ...nodes[0],
    urls: nodes.map(({ url }) => url),
    api: apiOfWriter(nodes),
  }));
  const air = await onTheAir(...writers);
  const stations = air.links.map((link) => ({ link, downlinks: [], errors: [], acknowledged: 0 }));
  const listeners = new Map();
  for (const station of stations) {
    station.link.on('refused', (frame) => station.errors.push(frame));
    station.link.on('close', (reason) => reason && station.errors.push(reason));
    station.link.on('ack', (seq) => (station.acknowledged = Math.max(station.acknowledged, seq)));
    station.link.on('downlink', (frame) => {
      station.downlinks.push(frame);
      listeners.get(frame.subscriber)?.(frame);
    });
  }

  let lastSsi = 0;
  const newRadio = (network, options) => air.radio(`${air.links[network].network}-${++lastSsi}`, options);

  /** Takes a radio off the air, and keeps what comes for it from now on. */
  function takeOver({ state: { subscriber, calls } }, onHeard = () => {}) {
    const party = { subscriber, callId: calls[0].callId, heard: [] };
    air.driver.remove(subscriber);
    listeners.set(subscriber, ({ hex }) => onHeard(party.heard.push(hex)));
    return party;
  }

  let running = false;
  function ask(pair) {
    const { subscriber, callId, heard } = pair.holder;
    if (!running || pair.asked > heard.length) return;
    for (let sent = 0; sent < burst; sent++) {
      air.links[0].send({ subscriber, area: 1, ...TURNS[pair.asked++ % 2].request(callId) });
    }
  }

  const newPairs = (length) =>
    Promise.all(
      Array.from({ length }, async (_, index) => {
        const network = index % networks.length;
        const [a, b] = await Promise.all([newRadio(0), newRadio(network)]);
        await a.calls(b);
        const holder = takeOver(a, () => setTimeout(ask, REST_MS, pair));
        const pair = { network, asked: 0, holder, other: takeOver(b) };
        return pair;
      }),
    );
  const pairs = await newPairs(calls);

  function run() {
    running = true;
    pairs.forEach(ask);
  }
  run();

  return {
    pairs,
    get answers() {
      return pairs.reduce((sum, { holder }) => sum + holder.heard.length, 0);
    },

    /** Resolves when a request made after this call has been answered, and its party told, in each of these calls. */
    async flows(some = pairs) {
      const asked = some.map((pair) => pair.asked);
      const past = ({ holder, other }, at) => Math.min(holder.heard.length, other.heard.length) > asked[at];
      await until(() => some.every(past), PATIENCE);
    },

    /** Gives the calls up, and resolves when each of their radios has been sent D-RELEASE for its call. */
    abandon() {
      running = false;
      const parties = pairs.splice(0).flatMap(({ holder, other }) => [holder, other]);
      for (const party of parties) listeners.set(party.subscriber, ({ hex }) => party.heard.push(hex));
      // EN 300 392-2 table 14.12: the discriminator 010, the PDU type 00110, and then the call identifier.
      const releases = (hex, callId) => parseInt(hex.slice(0, 6), 16) >> 2 === ((0x46 << 14) | callId);
      return until(() => parties.every(({ heard, callId }) => heard.some((hex) => releases(hex, callId))), PATIENCE);
    },

    async addCalls(count) {
      pairs.push(...(await newPairs(count)));
      run();
    },

    /** Leaves a call ringing, which only the network's `alerting` timer can end. `ended` waits for that. */
    async ring() {
      const [a, b] = await Promise.all([newRadio(0), newRadio(0, { autoAnswer: false })]);
      await a.does({ type: 'call', to: b.state.subscriber, hook: true }, 'alerting');
      const { subscriber } = a.state;
      for (const { state } of [a, b]) air.driver.remove(state.subscriber);
      // D-RELEASE: EN 300 392-2 table 14.12.
      const released = (frame) => frame.subscriber === subscriber && frame.hex.startsWith('46');
      return { subscriber, ended: () => until(() => stations[0].downlinks.findLast(released), PATIENCE) };
    },

    /** Pauses, compares all that was sent and heard with each network's log, and goes on. */
    async reconcile() {
      running = false;
      const quiet = ({ asked, holder, other }) => Math.min(holder.heard.length, other.heard.length) >= asked;
      await until(() => pairs.every(quiet), PATIENCE);
      await Promise.all(air.links.map((link) => link.settled()));
      const logs = await Promise.all(writers.map(({ config }) => readLog(config)));
      stations.forEach((station, network) => expectLinkInLog(station, logs[network]));
      for (const pair of pairs) expectEachTurnOnce(pair, logs);
      run();
      return logs;
    },

    stop() {
      running = false;
      air.close();
    },
  };
}

/** Each uplink is stored once, and the downlinks heard are those stored: the same bits, once, in order. */
function expectLinkInLog({ downlinks, errors, acknowledged }, log) {
  expect(errors).toEqual([]);
  const uplinks = log.filter(({ input }) => input?.station === 'site-1').map(({ input }) => input.seq);
  expect(uplinks).toEqual(Array.from({ length: acknowledged }, (_, index) => index + 1));
  const stored = log.filter(({ air }) => air?.station === 'site-1');
  expect(downlinks.map(({ seq, subscriber, hex }) => `${seq} ${subscriber} ${hex}`)).toEqual(
    stored.map(({ position, subscriber, air }) => `${position} ${subscriber} ${air.hex}`),
  );
}

function expectEachTurnOnce({ network, asked, holder, other }, logs) {
  const turns = Array.from({ length: asked }, (_, turn) => TURNS[turn % 2]);
  const eventsOf = ({ subscriber }, log) => {
    const types = log.filter((row) => row.subscriber === subscriber).map(({ event }) => event.type);
    return types.slice(types.indexOf('CallConnected') + 1);
  };
  expect(holder.heard).toEqual(turns.map(({ answer }) => answer(holder.callId).hex));
  expect(other.heard).toEqual(turns.map(({ notice }) => notice(other.callId).hex));
  expect(eventsOf(holder, logs[0])).toEqual(turns.map(({ events }) => events[0]));
  expect(eventsOf(other, logs[network])).toEqual(turns.map(({ events }) => events[1]));
}

/** The auditor's three checks. */
export async function expectCleanAudit({ configFile }) {
  for (const command of ['audit verify', 'projections check', 'audit decide-again']) {
    const { status, stdout, stderr } = await swmi([...command.split(' '), '--config', configFile], { timeout: 0 });
    expect({ command, status, said: status === 0 ? '' : stdout + stderr }).toEqual({ command, status: 0, said: '' });
  }
}
