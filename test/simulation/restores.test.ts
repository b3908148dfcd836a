import { gsmRules } from '#gsm/network';
import { tetraRules } from '#tetra/network';
import { Lineage } from '../../libs/core/engine/lineage.ts';
import { InStep } from '../../libs/links/isi/in-step.ts';
import { replay } from './simulate.ts';

const gsm = (network) => ({ network, kind: 'gsm', areas: [{ id: 1 }, { id: 2 }] });
const tetra = (network) => ({ network, areas: [{ id: 1 }, { id: 2 }] });
const numbered = (initial, idOf) => [1, 2, 3, 4].map((n) => [`${initial}${n}`, idOf(n)]);
const handset = (prefix) => (n) => ({ id: `${prefix}000000000${n}`, msisdn: `${prefix}${n}`, autoAnswer: true });

/** `h` are the subscribers of the network that is restored, and `p` those of its peer. */
const KINDS = {
  TETRA: {
    networks: { north: tetra('204-1'), east: tetra('262-2') },
    subscribers: [
      ...numbered('n', (n) => ({ id: `204-1-100${n}` })),
      ...numbered('e', (n) => ({ id: `262-2-100${n}` })),
    ],
  },
  GSM: {
    networks: { mobile: gsm('262-10'), abroad: gsm('208-20') },
    subscribers: [...numbered('m', handset('26210')), ...numbered('a', handset('20820'))],
  },
};

/** Plays steps in which `home`, `peer`, `h1` and `p1` stand for the names of a kind. */
async function tell(kind, steps, options) {
  const { networks, subscribers } = KINDS[kind];
  const [home, peer] = Object.keys(networks);
  const named = JSON.stringify(steps)
    .replace(/"home"|"peer"/g, (word) => `"${word === '"home"' ? home : peer}"`)
    .replace(/"([hp])(\d)"/g, (_, side, n) => `"${(side === 'h' ? home : peer)[0]}${n}"`);
  const setting = { networks, subscribers: Object.fromEntries(subscribers) };
  const { run, violation } = await replay(setting, JSON.parse(named), { endless: true, ...options });
  const callsOf = (network) => [1, 2, 3, 4].map((n) => run.stateOf(`${network[0]}${n}`).calls.length).join('');
  const idOf = (who) => run.idOf(`${(who[0] === 'h' ? home : peer)[0]}${who[1]}`);
  const areasOf = (who) => [...run.logs.values()].map((log) => log.aggregate(idOf(who)).view.area);
  return { run, violation: violation?.message, calls: [callsOf(home), callsOf(peer)], areasOf };
}

const pause = ['wait', '1s'];

/** One held call is left alone. Another call ends, one is held, and one begins in the lost stretch; and two users move. */
const story = (restore) => [
  ['h1', { call: 'p1' }],
  ['h1', 'hold'],
  ['h2', { call: 'p2' }],
  ['h3', { call: 'p3' }],
  pause,
  ['home', 'backup'],
  pause,
  ['h2', 'hangUp'],
  ['h3', 'hold'],
  ['p4', { call: 'h4' }],
  ['h2', { migrate: 'peer', area: 2 }],
  ['p2', { migrate: 'home', area: 2 }],
  pause,
  ['home', restore],
  ['wait', '30s'],
];

describe.each(Object.keys(KINDS))('%s', (kind) => {
  test.each(['recalling', 'plain'])(
    'with %s stations, only the call that nothing happened to is kept',
    async (stations) => {
      const { violation, calls, areasOf } = await tell(kind, story({ restore: 'inPlace', stations }));
      expect({ violation, calls }).toEqual({ calls: ['1000', '1000'] });
      expect(areasOf('h2')).toEqual([undefined, 2]);
      // Only its station knows that this visitor has come.
      expect(areasOf('p2')).toEqual([stations === 'recalling' ? 2 : undefined, undefined]);
    },
  );

  test('a call that is made before the peer is heard is kept, under a name of its own', async () => {
    const { violation, calls } = await tell(kind, [
      ['home', 'backup'],
      pause,
      ['h1', { call: 'p1' }],
      ['h1', 'hangUp'],
      ['home', { part: 'peer' }],
      ['home', { restore: 'inPlace', stations: 'restarted' }],
      ['h1', { call: 'p1' }],
      pause,
      ['home', { heal: 'peer' }],
      ['wait', '31s'],
    ]);
    expect({ violation, calls }).toEqual({ calls: ['1000', '1000'] });
  });
});

describe('the checks fail', () => {
  const changed = (decide) => ({
    rules: Object.fromEntries(
      Object.entries({ tetra: tetraRules, gsm: gsmRules }).map(([kind, rules]) => [
        kind,
        { ...rules, decide: (...given) => decide(rules, ...given) },
      ]),
    ),
  });
  const deafTo = (is) =>
    changed((rules, state, input, context) => (is(input) ? [] : rules.decide(state, input, context)));
  const failure = async (options, steps = story({ restore: 'copy' })) =>
    (await tell('TETRA', steps, options)).violation;
  afterEach(() => jest.restoreAllMocks());

  test('if no call is checked', async () => {
    const options = deafTo(({ kind, replay }) => kind === 'restored' || kind === 'forgotten' || replay);
    expect(await failure(options)).toMatch(/^both halves/);
  });

  test('if what the stations hand back is passed over', async () => {
    expect(await failure(deafTo(({ kind }) => kind === 'forgotten'))).toMatch(/^agreement/);
  });

  test('if names are made from the position alone', async () => {
    const options = changed((rules, state, input, context) =>
      rules.decide(state, input, { ...context, era: undefined }),
    );
    const call = ['h1', { call: 'p1' }];
    const restore = ['home', { restore: 'inPlace', stations: 'restarted' }];
    const steps = [['home', 'backup'], pause, call, ['h1', 'hangUp'], ['home', { part: 'peer' }], restore, call];
    expect(await failure(options, steps)).toMatch(/^restores: a name is given twice/);
  });

  test('if the frames are not held against the log', async () => {
    jest.spyOn(InStep.prototype, 'compare').mockImplementation(function () {
      this.met = true;
      return Promise.resolve(false);
    });
    const steps = story({ restore: 'copy', stations: 'restarted' });
    expect(await failure({}, steps)).toMatch(/^restores: it was not noticed/);
    const { run } = await tell('TETRA', [...steps.slice(0, -1), ['h4', { call: 'p2' }], ['wait', '5s']]);
    expect(() => run.restores.checkDelivery()).toThrow(/^delivery: a message never came/);
  });

  test('if a restart is taken for a restore', async () => {
    jest.spyOn(Lineage.prototype, 'horizon').mockReturnValue({ position: 0, at: 0 });
    expect(await failure({}, [['home', 'restart'], pause])).toMatch(/^restores: a false alarm/);
  });
});
