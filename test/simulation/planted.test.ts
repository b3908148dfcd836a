import { Refusal } from '#core/engine';
import { parseScenario, play } from '#scenario';
import { decodeDownlink, encodeDownlink } from '#tetra/codec';
import { tetraRules as sound } from '#tetra/network';
import { SWMIS } from './setting.ts';
import { explain } from './shrink.ts';
import { replay, simulate } from './simulate.ts';

/** Rules whose decisions are changed afterwards. The state follows the changed events. */
const changing = (change) => ({
  ...sound,
  decide(state, input, context) {
    return sound.decide(state, input, context).map((fact) => {
      const changed = { ...fact, ...change(fact.event, fact) };
      if (changed.event.type !== 'InputIgnored') state = sound.evolve(state, changed.event, context.at);
      return { ...changed, state: changed.state === fact.state ? state : changed.state };
    });
  },
});
const on = (type, change) => changing((event, fact) => (event.type === type ? change(event, fact) : {}));
/** Rules whose downlinks are changed. `change` gives the elements that differ, or nothing. */
const sending = (change) =>
  changing((event, { air, state }) => {
    const pdu = air && decodeDownlink(air);
    const elements = pdu && change(pdu, event, state);
    return elements && { air: { ...air, ...encodeDownlink({ ...pdu, ...elements }) } };
  });
const heldIn = ({ calls }) => calls.find(({ heldSince }) => heldSince !== undefined);
const told = (answers) => ({
  ...sound,
  decide: (state, input, context) => sound.decide(state, input, { ...context, ...answers(context) }),
});
const due = Date.UTC(2027, 0);
let count = 0;

const PLANTED = {
  limit: ['a refused hold is granted', on('HoldRefused', ({ call }) => ({ event: { type: 'CallHeld', call, due } }))],
  identifiers: [
    'the engine is not shown which are in use',
    { ...sound, view: (state) => sound.view({ ...state, calls: state.calls.map(({ identifier, ...half }) => half) }) },
  ],
  'one active call': [
    'a call is retrieved beside another',
    on('RetrievalRefused', ({ call }) => ({ event: { type: 'CallRetrieved', call, timer: { name: 'call', due } } })),
  ],
  channels: ['there is always one free', told(() => ({ hasFreeChannel: () => true }))],
  projections: [
    'a decision changes state without an event',
    on('CallHeld', (_, { state }) => ({ state: { ...state, peak: 5 } })),
  ],
  'deciding again': ['a decision is not pure', on('CallHeld', (event) => ({ event: { ...event, count: count++ } }))],
  'no exception': ['a decision throws', on('CallHeld', (event) => event.no.such.member)],
  'nothing parked': [
    "an honest peer's message is refused",
    {
      ...sound,
      readMessage(message, subscriber) {
        if (message.pdu === 'PROFILE RESPONSE') throw new Refusal('No');
        return sound.readMessage(message, subscriber);
      },
    },
  ],
  'calls kept': [
    'a call that roams is given no identifier',
    told((context) => ({
      freeIdentifier: (area, avoid) => (area === 2 ? undefined : context.freeIdentifier(area, avoid)),
    })),
  ],
  'both halves': ['the other half is not told of a hang-up', on('CallCleared', () => ({ mail: undefined }))],
  whereabouts: ['the home SwMI is not told of a detach', on('SubscriberDetached', () => ({ mail: undefined }))],
  agreement: [
    'the other party is not told of a hang-up',
    on('CallCleared', ({ by }) => by === 'otherSide' && { air: undefined }),
  ],
  'nothing left': [
    'a transit outlives its call',
    on(
      'TransitReleased',
      ({ call, reason }) => reason === 'userRequested' && { event: { type: 'MessageRelayed', call } },
    ),
  ],
};

const swmi = (network) => ({ network, areas: [{ id: 1, channels: 2 }, { id: 2 }] });
const setting = {
  networks: { north: swmi(SWMIS.north), east: swmi(SWMIS.east) },
  subscribers: {
    n1: { id: '204-1-1001', maxHeld: 1 },
    ...Object.fromEntries([2, 3, 4, 5].map((n) => [`n${n}`, { id: `204-1-100${n}` }])),
    ...Object.fromEntries([6, 7].map((n) => [`n${n}`, { id: `204-1-100${n}`, area: 2 }])),
    e1: { id: '262-2-1001' },
  },
};

/** N1 holds one call and is refused a second hold, a retrieval finds no room, and then they move. */
const steps = [
  ['n1', { call: 'n2' }],
  ['n1', 'hold'],
  ['n1', { call: 'e1' }],
  ['n1', 'hold'],
  ['n1', { retrieve: 'n2', retry: false }],
  ['n3', { call: 'n4' }],

  ['n1', { roam: 2 }],
  ['wait', '20s'],
  ['n1', { migrate: 'east', area: 2 }],
  ['n5', { migrate: 'east' }],
  ['n5', 'detach'],

  ['n6', { call: 'n7' }],
  ['n6', 'hangUp'],
];

test('the story passes under sound rules', async () => {
  expect((await replay(setting, steps, { rules: { tetra: changing(() => ({})) } })).violation).toBeUndefined();
});

test.each(Object.entries(PLANTED).map(([check, [fault, tetra]]) => [check, fault, tetra]))(
  '"%s" fails when %s',
  async (check, _, tetra) => {
    expect((await replay(setting, steps, { rules: { tetra } })).violation?.check).toBe(check);
  },
);

describe.each(['reference', 'literal'])('with %s radios', (radio) => {
  const users = {
    networks: { north: { network: SWMIS.north, timers: { call: '2min' } } },
    subscribers: Object.fromEntries([1, 2, 3].map((n) => [`n${n}`, { id: `204-1-100${n}`, radio }])),
  };

  /** N1 holds two calls for longer than their time-out. The answer to the first hold is lost. */
  const story = [
    ['n1', { call: 'n2' }],
    ['n1', { lose: 'down' }],
    ['n1', 'hold'],
    ['wait', '45s'],
    ['n1', { call: 'n3' }],
    ['n1', 'hold'],
    ['wait', '3m'],
    ['n1', 'interrogate'],
    ['n1', { retrieve: 'n2' }],
  ];

  const FAULTS = [
    [
      'right call: a retrieval',
      'another call is retrieved',
      on('CallRetrieved', (event, { state }) => ({ event: { ...event, call: heldIn(state).call } })),
    ],
    [
      'one identifier',
      "a new call is given a held call's",
      sending(({ pdu }, _, state) => pdu === 'D-CALL PROCEEDING' && heldIn(state) && { callId: heldIn(state).callId }),
    ],
    ['told: the affected user', 'no notification is sent', sending(() => ({ notification: undefined }))],
    ['told: no answer', 'a repeated request is not answered', on('AnswerRepeated', () => ({ air: undefined }))],
    [
      'told: an interrogation',
      'it counts one call less',
      on('HeldCallsInterrogated', (event) => ({ event: { ...event, count: event.count - 1 } })),
    ],
    [
      'speech',
      'the party on hold is granted it',
      sending((_, { type }) => type === 'HeldByOtherParty' && { pdu: 'D-TX GRANTED', grant: 0 }),
    ],
    [
      'calls kept: .* after one loss',
      'a repeated request is answered with a release',
      sending((_, { type }) => type === 'AnswerRepeated' && { pdu: 'D-RELEASE', cause: 14 }),
    ],
  ];
  const unsuspended = sending(({ pdu }) => pdu === 'D-INFO' && { resetCallTimeout: false, callTimeout: undefined });
  if (radio === 'literal') FAULTS.push(['calls kept: .* t310', 'the time-out is not suspended', unsuspended]);

  test('the story passes under sound rules', async () => {
    expect((await replay(users, story, {})).violation).toBeUndefined();
  });

  test.each(FAULTS)('"%s" fails when %s', async (failure, _, tetra) => {
    expect((await replay(users, story, { rules: { tetra } })).violation?.message).toMatch(new RegExp(`^${failure}`));
  });
});

test('random users find a planted fault, and it comes back as a short story with its seed', async () => {
  const options = { turns: 60, rules: { tetra: PLANTED['no exception'][1] } };
  const story = await explain(1, await simulate(1, options), options);
  const scenario = parseScenario(story, 'seed-1.yaml');
  expect(scenario.title).toMatch(/^Seed 1, no exception/);
  expect(scenario.steps.length).toBeLessThanOrEqual(4);
  expect(scenario.steps.at(-1).name).toBe('hold');
  expect((await play(scenario)).failure).toBeUndefined();
});
