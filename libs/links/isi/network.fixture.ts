import { Engine, MemoryStore, Refusal, VirtualClock } from '#core/engine';
import { defaultSettings } from '#core/networks';
import { Endpoint, InProcessBroker, MemoryIsiStorage, quiescence } from './index.ts';

export const A = '204-1337';
export const B = '262-1001';
export const SECRET = 'a secret that both of them know';

/** Rules that post what the operator hands them and note what arrives, so that only the transport is under test. */
export const postOffice = (refused) => ({
  initial: {},
  stateVersion: 1,
  decide(state, input) {
    if (input.kind === 'mail') return [{ event: { type: 'Arrived' }, state }];
    const { network, text } = input.subscription;
    return [
      { event: { type: 'Posted' }, state, mail: [{ to: { network, subscriber: 'in' }, message: { pdu: text } }] },
    ];
  },
  evolve: (state) => state,
  view: () => ({ peak: 0, calls: [], transits: [], timers: [] }),
  readMessage(message) {
    if (refused.has(message.pdu)) throw new Refusal(`No use for ${message.pdu}`);
    return message;
  },
});

/** A network with one peer. Its store outlives a stop. */
export class TestNetwork {
  refused = new Set();
  problems = [];

  constructor(network, peer, clock, transport) {
    Object.assign(this, { network, peer, clock, transport });
    this.wipe();
  }

  wipe() {
    this.store = new MemoryStore();
    this.storage = new MemoryIsiStorage(this.store);
  }

  async start(peers = [{ network: this.peer, secret: SECRET }]) {
    const { network, clock, store, storage, transport } = this;
    const settings = defaultSettings(network);
    const onCommit = (batch) => this.endpoint?.committed(batch);
    const engine = (this.engine = await Engine.start({
      rules: postOffice(this.refused),
      settings,
      store,
      clock,
      onCommit,
    }));
    const onProblem = (problem) => this.problems.push(problem);
    this.endpoint = await Endpoint.start({ network, peers, engine, clock, storage, transport, onProblem });
    return this;
  }

  stop() {
    this.engine.stop();
    this.endpoint.stop();
  }

  post(...texts) {
    const order = (text) => ({
      kind: 'operator',
      by: 'test',
      action: 'provision',
      subscription: { network: this.peer, text },
    });
    return Promise.all(texts.map((text) => this.engine.submit('out', order(text))));
  }

  get arrived() {
    return this.store.rows.filter(({ row }) => row.event.type === 'Arrived').map(({ row }) => row.input.message.pdu);
  }

  get status() {
    return this.endpoint.peers[0];
  }
}

export const numbered = (count, prefix = 'm') => Array.from({ length: count }, (_, index) => `${prefix}${index + 1}`);

export const contents = (frame) => JSON.parse(frame.subarray(65));

/** Two networks that have greeted each other. `frames` is what they send from then on, and `fate` what becomes of it. */
export async function twoNetworks() {
  const clock = new VirtualClock();
  const broker = new InProcessBroker(clock);
  const a = await new TestNetwork(A, B, clock, broker.transport(A)).start();
  const b = await new TestNetwork(B, A, clock, broker.transport(B)).start();
  const settle = () => quiescence([a.engine, a.endpoint, b.engine, b.endpoint, broker]);
  const wait = (time) => clock.runUntil(clock.now() + time, settle);
  const world = { clock, broker, a, b, settle, wait, frames: [], fate: () => [0] };
  await settle();
  broker.route = (_from, _to, bytes) => {
    const frame = { ...contents(bytes), bytes };
    world.frames.push(frame);
    return world.fate(frame);
  };
  return world;
}
