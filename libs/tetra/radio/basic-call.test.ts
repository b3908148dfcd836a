import { field, fromBits } from '../../../test/support/tetra-bits.ts';
import { attached, down } from './radio.fixture.ts';

describe('an outgoing call', () => {
  test('is set up with the bits of table 14.30', () => {
    const ms = attached();
    ms.ask({ type: 'call', to: '204-1337-1002', hook: true, duplex: true, restricted: true });
    expect(ms.uplinks).toMatchObject([fromBits(`010 00111 0000 1 1 00000000 0 0000 11 01 ${field(1002, 24)} 0`)]);
    ms.hear(down.proceeding(7), down.alert(7), down.connect(7));
    expect(ms.told).toEqual([
      { type: 'alerting', call: 1 },
      { type: 'connected', call: 1 },
    ]);
    expect(ms.call).toMatchObject({ callId: 7, party: '204-1337-1002' });
    expect(ms.deadline).toBeUndefined();
  });

  test.each([
    [{ to: '204-1337-1002' }, '204-1337-1002'],
    [{ to: '262-1001-5' }, '5'],
    [{ to: 16777184, externalNumber: '+3120*#' }, '+3120*# via 16777184'],
  ])('from a visited network, %j is addressed as %s', (request, address) => {
    const ms = attached();
    ms.migrate();
    expect(ms.ask({ type: 'call', ...request })).toEqual([`U-SETUP to ${address}`]);
  });

  test.each([{ to: 'Bob' }, { to: 2 ** 24 }, { to: 5, externalNumber: '12a' }])('%j is refused', (request) => {
    const ms = attached();
    const before = ms.state;
    expect(ms.ask({ type: 'call', ...request })).toEqual([]);
    expect(ms.told).toMatchObject([{ type: 'refused' }]);
    expect(ms.state).toEqual(before);
  });

  test('is refused beside an active call', () => {
    expect(attached().connect(7).ask({ type: 'call', to: 1003 })).toEqual([]);
  });

  test.each([0, 9])('is refused by D-RELEASE with identifier %d, but not by a stale one', (callId) => {
    const ms = attached();
    ms.ask({ type: 'call', to: 1002 });
    ms.hear(down.release(5, 10), down.release(callId, 2));
    expect(ms.told).toEqual([{ type: 'released', call: 1, cause: 2 }]);
  });

  test('is cleared by T303 with no answer, and by T302 when D-CONNECT is lost', () => {
    const ms = attached();
    ms.ask({ type: 'call', to: 1002 });
    expect(ms.wait(60_000)).toEqual(['U-DISCONNECT #0 timer expiry']);
    ms.hear(down.release(0, 10));
    ms.ask({ type: 'call', to: 1002 });
    ms.hear(down.proceeding(7, '100'));
    expect(ms.wait(10_000)).toEqual([]);
    expect(ms.wait(2000)).toEqual(['U-DISCONNECT #7 timer expiry']);
  });

  test('that is hung up before it has an identifier is cleared once it has one', () => {
    const ms = attached();
    ms.ask({ type: 'call', to: 1002 });
    expect(ms.ask({ type: 'hang-up' })).toEqual(['U-DISCONNECT #0 user requested']);
    expect(ms.hear(down.proceeding(7), down.connect(7))).toEqual(['U-DISCONNECT #7 user requested']);
    ms.hear(down.release(7, 1));
    expect(ms.state.calls).toEqual([]);
  });
});

describe('an incoming call', () => {
  test('with direct set-up is connected without the user', () => {
    const ms = attached();
    expect(ms.hear(down.setup(7, 0), down.connectAck(7))).toEqual(['U-CONNECT #7']);
    expect(ms.told).toEqual([
      { type: 'incoming', call: 1, party: '204-1337-1002' },
      { type: 'connected', call: 1 },
      { type: 'floor', call: 1, floor: 'listening' },
    ]);
  });

  test('with hook signalling rings once, however often it is offered, until it is answered', () => {
    const ms = attached();
    expect(ms.hear(down.setup(7, 1), down.setup(7, 1))).toEqual(['U-ALERT #7', 'U-ALERT #7']);
    expect(ms.told).toHaveLength(1);
    expect(ms.ask({ type: 'answer' })).toEqual(['U-CONNECT #7']);
    expect(ms.wait(30_000)).toEqual(['U-DISCONNECT #7 timer expiry']);
  });

  test('is answered at once with autoAnswer', () => {
    expect(attached({ autoAnswer: true }).hear(down.setup(7, 1))).toEqual(['U-ALERT #7', 'U-CONNECT #7']);
  });

  test('from a restricted identity names no party, and can be rejected', () => {
    const ms = attached();
    ms.hear(down.setup(7, 1, '0'));
    expect(ms.told).toEqual([{ type: 'incoming', call: 1 }]);
    expect(ms.ask({ type: 'reject' })).toEqual(['U-DISCONNECT #7 rejected by called party']);
  });

  test('stops ringing although its D-RELEASE was lost', () => {
    const ms = attached();
    ms.hear(down.setup(7, 1));
    expect(ms.wait(120_000)).toEqual(['U-DISCONNECT #7 timer expiry']);
  });

  test('finds the radio busy beside an active call, and free beside a held one', () => {
    expect(attached().connect(7).hear(down.setup(8, 1))).toEqual(['U-DISCONNECT #8 called party busy']);
    expect(attached().hold(7).hear(down.setup(8, 1))).toEqual(['U-ALERT #8']);
  });

  test('with the identifier of a known call shows that that call has ended', () => {
    const ms = attached().hold(7);
    ms.hear(down.setup(7, 1));
    expect(ms.told).toMatchObject([
      { type: 'released', call: 1 },
      { type: 'incoming', call: 2 },
    ]);
  });
});

describe('a connected call', () => {
  test('passes the right to talk, if it is simplex', () => {
    const ms = attached().connect(7, { duplex: 0 });
    expect(ms.ask({ type: 'cease' })).toEqual(['U-TX CEASED #7']);
    ms.hear(down.granted(7, '11'), down.ceased(7));
    expect(ms.told.map(({ floor }) => floor)).toEqual(['listening', 'free']);
    expect(ms.ask({ type: 'talk' })).toEqual(['U-TX DEMAND #7']);
    ms.hear(down.granted(7, '00'));
    expect(ms.call.floor).toBe('talking');
    expect(attached().connect(7).ask({ type: 'talk' })).toEqual([]);
  });

  test('is cleared by T310, a little after the SwMI would have', () => {
    const ms = attached().connect(7, { timeout: '0001' });
    expect(ms.wait(30_000)).toEqual([]);
    expect(ms.wait(2000)).toEqual(['U-DISCONNECT #7 timer expiry']);
  });

  test('answers D-DISCONNECT with U-RELEASE', () => {
    const ms = attached().connect(7);
    expect(ms.hear(down.disconnect(7, 14))).toEqual(['U-RELEASE #7 SwMI requested']);
    expect(ms.state.calls).toEqual([]);
  });

  test('repeats U-DISCONNECT on T308, and at last registers afresh so that the SwMI drops the call', () => {
    const ms = attached({ attempts: 2 }).connect(7);
    ms.ask({ type: 'hang-up' });
    expect(ms.wait(10_000)).toEqual(['U-DISCONNECT #7 user requested', 'U-LOCATION UPDATE DEMAND ITSI attach']);
    expect(ms.told).toEqual([{ type: 'released', call: 1, cause: 1 }]);
    expect([...ms.hear(down.accept), ...ms.wait(60_000)]).toEqual([]);
  });
});

test('an unknown identifier is disowned, except in D-RELEASE', () => {
  expect(attached().hear(down.notify(9, 11), down.release(8, 1))).toEqual(['U-DISCONNECT #9 invalid call identifier']);
});

test('a cut PDU changes nothing, and one that is not implemented is refused', () => {
  const ms = attached().connect(7);
  expect(ms.hear(`010 00110 ${field(7, 14)} 000`)).toEqual([]);
  expect(ms.told).toMatchObject([
    { type: 'undecodable', error: expect.stringContaining('Disconnect cause at bit 22') },
  ]);
  expect(ms.hear('010 01111 0')).toEqual(['CMCE FUNCTION NOT SUPPORTED type 15']);
  expect(ms.call.phase).toBe('connected');
});

test('a malformed SS PDU is refused, and the PDU that carries it takes effect', () => {
  const ms = attached().connect(7);
  const cut = '001100 01001 01';
  expect(ms.hear(down.info(7, cut))).toEqual(['U-INFO #7 + ACTION NOT SUPPORTED SS-HOLD type 9']);
  expect(ms.told).toMatchObject([{ type: 'undecodable', error: expect.stringContaining('MALFORMED SS') }]);
  ms.hear(down.release(7, 1, cut));
  expect(ms.state.calls).toEqual([]);
});
