import { Bench, inCall, withTwoCalls, withWaitingCall } from './bench.fixture.ts';
import { createHandset, handset, throughConnected, type HandsetRequest } from './index.ts';

const WAITING_SETUP = '13 05 04 01 a0 34 07 5c 06 11 83 21 43 65 87';

describe('the basic call', () => {
  test('is made, connected and cleared', () => {
    const bench = new Bench();
    expect(bench.ask({ type: 'call', to: '123' })).toEqual(['03050401a05e038121f3']);
    expect([bench.hear('8302'), bench.hear('8301')]).toEqual([[], []]);
    expect(bench.told).toEqual([{ type: 'alerting', call: 1 }]);
    expect(throughConnected(bench.state)).toBeUndefined();
    expect(bench.hear('8307')).toEqual(['030f']);
    expect(throughConnected(bench.state).ref).toBe(1);
    expect(handset.deadline(bench.state)).toBeUndefined();
    expect(bench.ask({ type: 'hang-up' })).toEqual(['032502e090']);
    expect(bench.told).toEqual([{ type: 'released', call: 1, cause: 16 }]);
    expect(bench.hear('832d')).toEqual(['032a']);
    expect([bench.told, bench.phases]).toEqual([[], []]);
  });

  test('is offered, answered and cleared by the network', () => {
    const bench = new Bench();
    expect(bench.hear('13 05 04 01 a0 5c 06 11 83 21 43 65 87')).toEqual(['9308', '9301']);
    expect(bench.told).toEqual([{ type: 'incoming', call: 1, party: '+12345678', waiting: false }]);
    expect(bench.ask({ type: 'answer' })).toEqual(['9307']);
    bench.hear('130f');
    expect(bench.phases).toEqual(['active']);
    expect(bench.hear('132502e290')).toEqual(['932d']);
    bench.hear('132a');
    expect(bench.phases).toEqual([]);
  });

  test('is answered at once with auto-answer, unless it waits', () => {
    expect(new Bench({ autoAnswer: true }).hear('13050401a0')).toEqual(['9308', '9301', '9307']);
    expect(inCall({ autoAnswer: true }).hear(WAITING_SETUP)).toEqual(['93080802e091', '9301']);
  });

  test('has a new reference and identifier each time', () => {
    const bench = inCall();
    bench.hear('832a');
    expect(bench.ask({ type: 'call', to: '+123' })).toEqual(['13050401a05e039121f3']);
    expect(bench.told).toEqual([{ type: 'calling', call: 2 }]);
  });

  test('outlives a change of area, and ends in the old network at a change of network', () => {
    const bench = inCall();
    expect(bench.ask({ type: 'move', area: 2 })).toEqual([{ attach: { ssScreening: 1 }, network: '262-1', area: 2 }]);
    expect(bench.phases).toEqual(['active']);
    const { uplinks, state } = handset.request(bench.state, { type: 'move', area: 5, network: '204-8' }, 0);
    expect(uplinks).toEqual([
      { hex: '032a0802e09f', network: '262-1', area: 2 },
      { attach: { ssScreening: 1 }, network: '204-8', area: 5 },
    ]);
    expect(state.calls).toEqual([]);
  });
});

describe('hold', () => {
  test('passes through the four auxiliary states, and STATUS shows each', () => {
    const bench = inCall();
    const status = () => bench.hear('8334')[0];
    expect(status()).toBe('033d02e09eca');
    expect([bench.ask({ type: 'hold' }), status()]).toEqual([['0318'], '033d02e09eca240184']);
    bench.hear('8319');
    expect([bench.told, status()]).toEqual([[{ type: 'held', call: 1 }], '033d02e09eca240188']);
    expect(throughConnected(bench.state)).toBeUndefined();
    expect([bench.ask({ type: 'retrieve' }), status()]).toEqual([['031c'], '033d02e09eca24018c']);
    bench.hear('831e02e2a2');
    expect(bench.told).toEqual([{ type: 'retrieve-rejected', call: 1, cause: 34 }]);
    bench.ask({ type: 'retrieve' });
    bench.hear('831d');
    expect([bench.told, status()]).toEqual([[{ type: 'retrieved', call: 1 }], '033d02e09eca']);
  });

  test('the shuttle sends both requests at once', () => {
    const bench = withTwoCalls();
    expect(bench.ask({ type: 'swap' })).toEqual(['9318', '031c']);
    bench.hear('1319');
    bench.hear('831d');
    expect(bench.phases).toEqual(['active', 'held']);
  });

  test("the other party's hold is a separate fact", () => {
    const bench = inCall();
    bench.hear('83 3a 10 a1 0e 02 01 01 02 01 10 30 06 81 01 42 8f 01 01');
    expect(bench.told).toEqual([{ type: 'notified', call: 1, notice: 'held' }]);
    expect(bench.state.calls).toMatchObject([{ heldByOther: true, hold: 0 }]);
    bench.hear('83 3a 10 a1 0e 02 01 01 02 01 10 30 06 81 01 42 8f 01 00');
    expect(bench.told).toEqual([{ type: 'notified', call: 1, notice: 'retrieved' }]);
  });
});

describe('a waiting call', () => {
  test('is accepted only once the hold is acknowledged', () => {
    const bench = withWaitingCall();
    expect(bench.phases).toEqual(['active', 'waiting']);
    expect(bench.ask({ type: 'answer' })).toEqual(['0318']);
    expect(bench.hear('8319')).toEqual(['9307']);
  });

  test('goes on waiting if the hold is rejected', () => {
    const bench = withWaitingCall();
    bench.ask({ type: 'answer' });
    expect(bench.hear('831a02e2b2')).toEqual([]);
    expect(bench.told.map(({ type }) => type)).toEqual(['hold-rejected', 'answer-failed']);
    expect(bench.phases).toEqual(['active', 'waiting']);
  });

  test('is accepted by releasing the active call', () => {
    const bench = withWaitingCall();
    expect(bench.ask({ type: 'answer', active: 'release' })).toEqual(['032502e090']);
    expect(bench.hear('832d')).toEqual(['032a', '9307']);
  });

  test('leaves the held call retrievable if its caller goes first', () => {
    const bench = withWaitingCall();
    bench.ask({ type: 'answer' });
    bench.hear('132502e290');
    expect(bench.hear('8319')).toEqual([]);
    expect(bench.ask({ type: 'retrieve' })).toEqual(['031c']);
  });

  test('rings when the active call ends', () => {
    const bench = withWaitingCall();
    bench.hear('832d');
    expect(bench.phases).toEqual(['ringing']);
  });

  test('is declined with cause 21, or 17 for UDUB', () => {
    expect(withWaitingCall().ask({ type: 'reject' })).toEqual(['932502e095']);
    expect(withWaitingCall().ask({ type: 'busy' })).toEqual(['932502e091']);
  });

  test('makes the handset busy for the next', () => {
    expect(withWaitingCall().hear('23050401a0')).toEqual(['a32a0802e091']);
  });

  test('is notified to the caller', () => {
    const bench = new Bench();
    bench.ask({ type: 'call', to: '123' });
    bench.hear('83 01 1c 0f a1 0d 02 01 01 02 01 10 30 05 81 01 41 8e 00');
    expect(bench.told).toContainEqual({ type: 'notified', call: 1, notice: 'waiting' });
  });
});

describe('control of call waiting', () => {
  test.each([
    ['*43#', '0b3b1c0da10b02010102010c30030401417f0100'],
    ['*43*11#', '0b3b1c10a10e02010102010c30060401418301117f0100'],
    ['*43*22#', '0b3b1c10a10e02010102010c30060401418201687f0100'],
    ['#43#', '0b3b1c0da10b02010102010d30030401417f0100'],
    ['#43*13#', '0b3b1c10a10e02010102010d30060401418301607f0100'],
    ['*#43#', '0b3b1c0da10b02010102010e30030401417f0100'],
  ])('%s', (code, hex) => expect(new Bench().ask({ type: 'mmi', code })).toEqual([hex]));

  test.each([
    ['*43#', '8b2a1c05a203020101', { success: true, active: true }],
    ['#43#', '8b2a1c12a210020101300b02010da306040141840104', { success: true, active: false, ssStatus: 4 }],
    ['*#43#', '8b2a1c0da20b020101300602010e800104', { success: true, active: false }],
    [
      '*#43#',
      '8b2a1c12a210020101300b02010ea206830110830160',
      { active: true, basicServices: [{ code: 0x10 }, { code: 0x60 }] },
    ],
    ['*43#', '8b2a1c0ba309020101020111040100', { success: false, error: 17 }],
    ['*43#', '8b2a1c07a4050500800102', { success: false, problem: 0x8002 }],
    ['*43#', '8b2a0802e2a9', { success: false, cause: 41 }],
  ])('%s answered by %s', (code, hex, outcome) => {
    const bench = new Bench();
    bench.ask({ type: 'mmi', code });
    expect(bench.hear(hex)).toEqual([]);
    expect(bench.told).toMatchObject([{ type: 'service', ...outcome }]);
    expect(handset.deadline(bench.state)).toBeUndefined();
  });
});

test.each<[HandsetRequest, string]>([
  [{ type: 'call', to: '12x' }, '"12x" is not a telephone number'],
  [{ type: 'call', to: '12' }, 'another call is in progress'],
  [{ type: 'retrieve' }, 'the call is not held'],
  [{ type: 'answer' }, 'the call is not ringing'],
  [{ type: 'hold', call: 9 }, 'there is no call 9'],
  [{ type: 'swap' }, 'needs an active call and a held one'],
  [{ type: 'mmi', code: '*21#' }, 'is not *43#'],
  [{ type: 'mmi', code: '*43*99#' }, '99 is not a basic service group'],
])('%j is refused in an active call, and nothing is sent', (request, reason) => {
  const bench = inCall();
  const before = bench.state;
  expect(bench.ask(request)).toEqual([]);
  expect(bench.told).toEqual([{ type: 'refused', request: request.type, reason: expect.stringContaining(reason) }]);
  expect(bench.state).toBe(before);
});

test('options that cannot be are named', () => {
  expect(() => createHandset({ subscriber: '204-1337-1001' })).toThrow('an IMSI has 6 to 15 digits');
  expect(() => createHandset({ subscriber: '262010000000001', timers: { t303: 0 } })).toThrow('the timer t303');
});
