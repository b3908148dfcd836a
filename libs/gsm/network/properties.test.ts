import fc from 'fast-check';
import { decodeDownlink } from '#gsm/codec';
import { createHandset, handset } from '#gsm/handset';
import { bcd, G, H, register, startCores } from './cores.fixture.ts';

const RUNS = { seed: 383, numRuns: Number(process.env.SWMI_FUZZ_RUNS ?? 15), endOnFailure: true };
const TIMEOUT = 60_000 + RUNS.numRuns * 1000;

/** Four subscribers in two networks with few channels, who forward to each other in a ring. */
async function start() {
  const areas = [1, 2].map((id) => ({ id, callIds: { first: 1, last: 1 }, channels: 3 }));
  const { net, a, b, c, d } = await startCores({ [G]: { areas }, [H]: { areas } }, [G, G, G, H]);
  await b.provision({ forwarding: { busy: c.msisdn, noReply: d.msisdn } });
  await d.provision({ forwarding: { busy: b.msisdn, notReachable: a.msisdn } });
  return { net, phones: [a, b, c, d] };
}

function expectLimitsKept(net) {
  for (const { store } of Object.values(net.deployments)) {
    for (const { calls } of store.views.values()) {
      const most = (is) => expect(calls.filter(is).length).toBeLessThanOrEqual(1);
      most(({ channel }) => channel);
      most(({ heldSince }) => heldSince !== undefined);
      most(({ phase }) => phase === 'waiting');
    }
  }
}

/** Puts a reference handset behind each of the phones. */
function withHandsets(net, phones) {
  const states = phones.map(({ subscriber, network }) => createHandset({ subscriber, network }));
  const told = phones.map(() => []);
  async function take(who, { state, uplinks, indications }) {
    states[who] = state;
    told[who].push(...indications);
    for (const { network, area, ...message } of uplinks) {
      await Object.assign(phones[who], { network, area }).raw(message);
    }
  }
  async function listen() {
    for (let who; (who = phones.findIndex(({ inbox }) => inbox.length > 0)) >= 0;) {
      await take(who, handset.receive(states[who], phones[who].inbox.shift(), net.clock.now()));
    }
  }
  return {
    told,
    states,
    ask: (who, request) => take(who, handset.request(states[who], request, net.clock.now())).then(listen),
    wait: (seconds) => net.wait(seconds).then(listen),
  };
}

async function startHandsets() {
  const { net, phones } = await start();
  const users = withHandsets(net, phones);
  for (const who of phones.keys()) await users.ask(who, { type: 'attach', area: 1 });
  return { net, phones, users };
}

test('reference handsets: a call, a waiting call, a swap, *#43#, and hanging up', async () => {
  const { net, phones, users } = await startHandsets();
  await users.ask(0, { type: 'call', to: phones[1].msisdn });
  await users.ask(1, { type: 'answer' });
  await users.ask(3, { type: 'call', to: `+${phones[1].msisdn}` });
  await users.ask(1, { type: 'answer' });
  await users.ask(1, { type: 'swap' });
  await users.ask(1, { type: 'mmi', code: '*#43#' });
  expect(users.told[1].at(-1)).toMatchObject({ type: 'service', success: true, active: true });
  expect(phones[1].calls()).toEqual(['connected', 'held']);
  const notices = (who) => users.told[who].flatMap(({ notice }) => notice ?? []);
  expect([notices(0), notices(3)]).toEqual([
    ['held', 'retrieved'],
    ['waiting', 'held'],
  ]);
  for (const who of [0, 3]) await users.ask(who, { type: 'hang-up' });
  expect(users.states.flatMap(({ calls }) => calls)).toEqual([]);
  net.expectAllFreed();
});

const who = fc.nat(3);
const call = who.map((to) => ({ type: 'call', to: `49170000000${to + 1}` }));
const often = (weight, arbitrary) => ({ weight, arbitrary });

test(
  'whatever their users do, reference handsets and the network agree on every call',
  async () => {
    const request = fc.oneof(
      often(6, call),
      often(
        8,
        fc.constantFrom('hold', 'release').map((active) => ({ type: 'answer', active })),
      ),
      often(
        8,
        fc.constantFrom('hold', 'swap', 'retrieve', 'hang-up', 'busy', 'reject', 'enquire').map((type) => ({ type })),
      ),
      often(
        1,
        fc.constantFrom('*43#', '#43#', '*#43#').map((code) => ({ type: 'mmi', code })),
      ),
      often(1, fc.record({ type: fc.constant('move'), area: fc.constantFrom(1, 2), network: fc.constantFrom(G, H) })),
      often(1, fc.constantFrom(6, 25, 70)),
    );
    const story = fc.array(fc.tuple(who, request), { minLength: 60, maxLength: 60 });
    const property = fc.asyncProperty(story, async (steps) => {
      const { net, phones, users } = await startHandsets();
      for (const [actor, step] of steps) {
        await (typeof step === 'number' ? users.wait(step) : users.ask(actor, step));
        expectLimitsKept(net);
        for (const [index, phone] of phones.entries()) {
          const held = users.states[index].calls.map(({ hold }) => hold === 2);
          expect(phone.calls().map((phase) => phase === 'held')).toEqual(held);
        }
      }
      expect(users.told.flat().filter(({ type }) => type === 'undecodable')).toEqual([]);
    });
    await fc.assert(property, RUNS);
  },
  TIMEOUT,
);

test(
  'no octets, orders or outages make the rules throw, break a limit or leave anything behind',
  async () => {
    const ti = fc.constantFrom('03', '83', '13', '93', '0b');
    const body = fc.constantFrom(
      '08',
      '01',
      '07',
      '07',
      '0f',
      '18',
      '18',
      '1c',
      '34',
      '2d',
      '2a',
      '25 02 e0 90',
      '25 02 e0 91',
      '3a',
      '3d',
    );
    const noise = fc.uint8Array({ minLength: 1, maxLength: 12 }).map((octets) => Buffer.from(octets).toString('hex'));
    const send = (...parts) => fc.tuple(...parts).map((octets) => ['send', octets.join(' ')]);
    const step = fc.oneof(
      often(
        6,
        send(
          fc.constantFrom('03', '13'),
          call.map(({ to }) => `05 04 01 a0 5e 07 91 ${bcd(to)}`),
        ),
      ),
      often(6, fc.constantFrom(['send', '83 07'], ['send', '93 07'], ['send', '03 0f'])),
      often(12, send(ti, body)),
      often(2, send(ti, body, noise)),
      often(1, send(noise)),
      often(1, send(fc.constantFrom(register('0c'), register('0d')))),
      often(
        2,
        fc.tuple(fc.constant('attach'), fc.record({ network: fc.constantFrom(G, H), area: fc.constantFrom(1, 2) })),
      ),
      often(1, fc.constantFrom(['provision'], ['provision'], ['withdraw'])),
      often(3, fc.constantFrom(['part', [G, H]], ['part', [H, G]], ['heal'], ['heal'], ['wait', 6], ['wait', 31])),
    );
    const story = fc.array(fc.tuple(who, step), { minLength: 80, maxLength: 80 });
    const property = fc.asyncProperty(story, async (steps) => {
      const { net, phones } = await start();
      for (const [actor, [action, ...values]] of steps) {
        const phone = phones[actor];
        if (action === 'send') await phone.raw({ hex: values[0].replaceAll(' ', '') });
        else await (phone[action] ?? net[action])(...values);
        expectLimitsKept(net);
      }
      await net.heal();
      await net.wait(13 * 3600);
      net.expectAllFreed();
      for (const { store } of Object.values(net.deployments)) {
        for (const { row } of store.rows) if (row.air) decodeDownlink(row.air);
      }
    });
    await fc.assert(property, RUNS);
  },
  TIMEOUT,
);
