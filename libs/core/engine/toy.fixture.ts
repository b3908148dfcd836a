import { VirtualClock } from './clock.ts';
import { Decision } from './decision.ts';
import { Engine } from './engine.ts';
import { Refusal } from './input.ts';
import { MemoryStore } from './memory-store.ts';

const HERE = '1-1';
export const settings = {
  network: HERE,
  kind: 'tetra',
  areas: [{ id: 1, callIds: { first: 1, last: 3 }, channels: 2 }],
  hold: {},
  timers: {},
  peers: [],
};

function evolve(state, event) {
  switch (event.type) {
    case 'Counted':
      return { ...state, count: state.count + 1 };
    case 'Took':
      return { ...state, identifiers: [...state.identifiers, event.identifier], waits: false };
    case 'Waits':
      return { ...state, waits: true };
    case 'GaveBack':
      return { ...state, identifiers: state.identifiers.slice(1) };
    case 'AlarmSet':
    case 'Rang':
      return { ...state, due: event.due };
    case 'Asked':
      return state;
    default:
      throw new Error('no such event');
  }
}

/** An uplink's `hex`, or a message's `pdu`, is a command in words. */
function obey(d, [verb, ...rest]) {
  const commands = {
    count: () => d.record({ type: 'Counted' }).transmit({ hex: String(d.state.count) }),
    ask: () => d.record({ type: 'Asked', channel: d.context.hasFreeChannel(1) }),
    tell: (subscriber, ...words) =>
      d.record({ type: 'Counted' }).post({ network: HERE, subscriber }, { pdu: words.join(' ') }),
    send: (network) => d.record({ type: 'Counted' }).post({ network, subscriber: 'far' }, { pdu: 'count' }),
    echo: () => commands.tell(d.context.subscriber, 'echo'),
    take(wanted) {
      const identifier = d.context.freeIdentifier(1, [], wanted && Number(wanted));
      d.record(identifier ? { type: 'Took', identifier } : { type: 'Waits' });
    },
    give: () => d.record({ type: 'GaveBack' }),
    alarm: (delay) => d.record({ type: 'AlarmSet', due: d.context.at + Number(delay) }),
    nothing() {},
    refuse() {
      throw new Refusal('not today');
    },
  };
  commands[verb](...rest);
}

/** Rules with no protocol in them. An unknown command is an exception. */
export const rules = {
  initial: { count: 0, identifiers: [] },
  stateVersion: 1,
  evolve,
  decide(state, input, context) {
    const d = new Decision(state, context, evolve);
    if (input.kind === 'timer') d.record({ type: 'Rang' });
    else if (input.kind === 'identifierFreed') obey(d, ['take']);
    else obey(d, (input.hex ?? input.message.pdu).split(' '));
    return d.facts;
  },
  view: ({ count, identifiers, due, waits }) => ({
    subscription: count > 0 ? { count } : undefined,
    area: 1,
    peak: 0,
    calls: identifiers.map((identifier) => ({
      call: `c${identifier}`,
      callId: identifier,
      otherParty: 'b',
      phase: 'connected',
      heldByOther: false,
      identifier,
      channel: true,
    })),
    transits: [],
    timers: due ? [{ name: 'alarm', due }] : [],
    awaitsIdentifier: waits,
  }),
  readMessage: (message) => message,
};

export async function startToy(options = {}) {
  const toy = {
    store: new MemoryStore(),
    clock: new VirtualClock(),
    delivered: [],
    faults: [],
    failures: [],
    seq: 0,
    async restart(changes = {}) {
      toy.engine?.stop();
      toy.engine = await Engine.start({
        rules,
        settings,
        store: toy.store,
        clock: toy.clock,
        onCommit: ({ rows }) => toy.delivered.push(rows.map(({ row }) => row.position)),
        onFault: ({ message }) => toy.faults.push(message),
        onFailure: ({ message }) => toy.failures.push(message),
        ...options,
        ...changes,
      });
    },
    say: (subscriber, hex, frame = {}) =>
      toy.engine.submit(subscriber, { kind: 'air', station: 'site', seq: ++toy.seq, area: 1, hex, ...frame }),
    mail: (link, pdu = 'count') =>
      toy.engine.submit('a', { kind: 'mail', from: { network: '2-2', subscriber: 'far' }, message: { pdu }, link }),
    wait: (time) => toy.clock.runUntil(toy.clock.now() + time, () => toy.engine.idle()),
    rows: () => toy.store.rows.slice(1).map(({ body }) => JSON.parse(body)),
    events: () => toy.rows().map(({ subscriber, event }) => `${subscriber} ${event.type}`),
    count: (subscriber) => toy.store.views.get(subscriber)?.subscription?.count ?? 0,
    /** Makes the next commit wait. Resolves, once it has begun, to the function that lets it go on or fail. */
    stallCommit: () =>
      new Promise((begun) => {
        toy.store.commit = (batch) => {
          delete toy.store.commit;
          return new Promise((resolve, reject) =>
            begun(async ({ stored = true, error } = {}) => {
              if (stored) await toy.store.commit(batch);
              return error ? reject(new Error(error)) : resolve();
            }),
          );
        };
      }),
  };
  await toy.restart();
  toy.delivered.length = 0;
  return toy;
}
