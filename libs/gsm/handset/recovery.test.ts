import fc from 'fast-check';
import { decodeUplink } from '#gsm/codec';
import { Bench, inCall, withTwoCalls, withWaitingCall } from './bench.fixture.ts';
import { handset, type HandsetRequest } from './index.ts';

describe('after lost messages', () => {
  test('an unanswered SETUP is cleared by T303, T305 and T308, and the user is told once', () => {
    const bench = new Bench({ attempts: 2 });
    bench.ask({ type: 'call', to: '123' });
    expect([bench.expire(), bench.now]).toEqual([['032502e0e6'], 30_000]);
    expect(bench.told).toEqual([{ type: 'released', call: 1, cause: 102 }]);
    expect([bench.expire(), bench.expire(), bench.expire()]).toEqual([['032d0802e0e6'], ['032d0802e0e6'], []]);
    expect([bench.told, bench.phases, handset.deadline(bench.state)]).toEqual([[], [], undefined]);
  });

  test('an unacknowledged CONNECT is cleared by T313', () => {
    const bench = new Bench({ autoAnswer: true });
    bench.hear('13050401a0');
    expect(bench.expire()).toEqual(['932502e0e6']);
  });

  test.each([
    ['its acknowledgement was lost', '833d02e29eca240188', 'held'],
    ['it was lost itself', '833d02e29eca', 'active'],
    ['the network still waits for a RETRIEVE', '833d02e29eca240184', 'hold requested'],
    ['the network is clearing the call', '833d02e29ed3', 'clearing'],
  ])('an unanswered HOLD is settled by enquiry when %s', (_, status, phase) => {
    const bench = inCall();
    bench.ask({ type: 'hold' });
    expect([bench.expire(), bench.now]).toEqual([['0334'], 10_000]);
    bench.hear(status);
    expect(bench.phases).toEqual([phase]);
  });

  test('a STATUS from before the last request is not taken for its outcome', () => {
    const bench = inCall();
    bench.ask({ type: 'enquire' });
    bench.ask({ type: 'hold' });
    bench.hear('833d02e29eca');
    expect(bench.phases).toEqual(['hold requested']);
  });

  test('a network that never answers the enquiry loses the call', () => {
    const bench = inCall({ attempts: 2 });
    bench.ask({ type: 'hold' });
    expect([bench.expire(), bench.expire(), bench.expire()]).toEqual([['0334'], ['0334'], ['032502e0a9']]);
  });

  test('supervision finds a call that the network has forgotten', () => {
    const bench = inCall({ timers: { supervision: 60_000 } });
    expect(bench.expire()).toEqual(['0334']);
    bench.hear('832a0802e2d1');
    expect(bench.told).toEqual([{ type: 'released', call: 1, cause: 81 }]);
  });

  test('a CONNECT that the network refuses leaves the call ringing', () => {
    const bench = withWaitingCall();
    bench.hear('832a');
    bench.ask({ type: 'answer' });
    bench.hear('133d02e2e2c7');
    expect([bench.told, bench.phases]).toEqual([[{ type: 'answer-failed', call: 2 }], ['ringing']]);
  });

  test('an unanswered REGISTER is given up', () => {
    const bench = new Bench();
    bench.ask({ type: 'mmi', code: '*43#' });
    expect(bench.expire()).toEqual(['0b2a0802e0e6']);
    expect(bench.told).toEqual([{ type: 'service', operation: 'activateSS', success: false, cause: 102 }]);
  });
});

test.each([
  ['an unknown identifier', 'a334', ['232a0802e0d1']],
  ['RELEASE COMPLETE on an unknown identifier', 'a32a', []],
  ['an unknown message type', '8335', ['033d02e0e1ca']],
  ['a message that does not fit the state', '8301', ['033d02e0e2ca']],
  ['an acknowledgement that was not asked for', '8319', ['033d02e0e2ca', '0334']],
  ['a FACILITY without its element', '833a', ['033d02e0e0ca']],
  ['a DISCONNECT without a cause', '8325', ['032d0802e0e0']],
  ['an unknown operation', '833a08a10602010502017c', ['033a08a406020105810101']],
  ['one octet', '83', []],
])('TS 24.008 clause 8: %s', (_, hex, sent) => expect(inCall().hear(hex)).toEqual(sent));

test('whatever happens, it sends sound messages, and its timers run out once the network is silent', () => {
  const types = ['answer', 'reject', 'busy', 'hang-up', 'hold', 'retrieve', 'enquire', 'swap'] as const;
  const request = fc.constantFrom<HandsetRequest>(
    ...types.map((type) => ({ type })),
    { type: 'answer', active: 'release' },
    { type: 'call', to: '1' },
    { type: 'mmi', code: '*43#' },
  );
  const header = fc.constantFrom('83', '93', '03', '13', '23', '8b', '0b');
  const body = fc.oneof(
    fc.constantFrom('01', '02', '05', '07', '0f', '19', '1a02e29d', '1d', '1e02e29d', '2502e290', '2d', '2a', '34'),
    fc.constantFrom('3d02e29eca', '3d02e29eca240188', '3d02e29ec7', '3d02e29edc', '3d02e2e2c7', '3d02e29ec0'),
    fc.uint8Array().map((octets) => Buffer.from(octets).toString('hex')),
  );
  const heard = fc.tuple(header, body).map((parts) => parts.join(''));
  const property = fc.property(fc.array(fc.oneof(request, heard, fc.constant(null)), { size: 'medium' }), (actions) => {
    const bench = withTwoCalls();
    const isTiming = () => handset.deadline(bench.state) !== undefined;
    for (const action of actions) {
      if (action === null && !isTiming()) continue;
      const sent =
        action === null ? bench.expire() : typeof action === 'string' ? bench.hear(action) : bench.ask(action);
      for (const hex of sent) decodeUplink({ hex });
    }
    for (let expiries = 0; expiries < 200 && isTiming(); expiries++) bench.expire();
    expect(bench.phases.filter((phase) => phase !== 'active' && phase !== 'held')).toEqual([]);
    expect(isTiming()).toBe(false);
  });
  fc.assert(property, { seed: 383, numRuns: Number(process.env.SWMI_FUZZ_RUNS ?? 200) });
});
