import { field, fromBits } from '../../../test/support/tetra-bits.ts';
import { attached, down, ss } from './radio.fixture.ts';

const RETRIEVE = { type: 'RETRIEVE', call: 1 };

describe('invocation', () => {
  test('puts the call on hold, and a repeated answer is no news', () => {
    const ms = attached().connect(4660);
    ms.ask({ type: 'INVOKE', accessPriority: 'high' });
    expect(ms.uplinks).toMatchObject([
      fromBits('010 00101 01001000110100 0 1 0 1 0011 00000001110 00 001100 00111 0 0'),
    ]);
    expect(ms.call.hold).toBe('SS_HOLD_invoked');
    ms.hear(down.info(4660, ss.invokeAck()), down.info(4660, ss.invokeAck()));
    expect(ms.told).toEqual([{ type: 'INVOKE confirm', call: 1, success: true }]);
    expect(ms.call.hold).toBe('call_on_hold');
    expect(ms.deadline).toBeUndefined();
  });

  test.each([
    ['rejected for any reason', down.info(7, ss.invokeAck('00'))],
    ['not subscribed', down.info(7, ss.invokeAck('01'))],
    ['maximum number of calls on hold already reached', down.info(7, ss.invokeAck('11'))],
    ['not supported', down.info(7, ss.notSupported)],
    ['protocol problem', `010 11111 00101 1 ${field(7, 14)} 00000000 0`],
  ])('fails as "%s", and the call goes on', (cause, answer) => {
    const ms = attached().connect(7);
    ms.ask({ type: 'INVOKE' });
    ms.hear(answer);
    expect(ms.told).toMatchObject([{ type: 'INVOKE confirm', success: false, cause }]);
    expect(ms.call).toMatchObject({ phase: 'connected', hold: 'idle' });
    expect(ms.deadline).toBeUndefined();
  });

  test('is repeated every 5 s, then fails; a late success still counts', () => {
    const ms = attached({ attempts: 2 }).connect(7);
    ms.ask({ type: 'INVOKE' });
    expect(ms.wait(4999)).toEqual([]);
    expect(ms.wait(1)).toEqual(['U-INFO #7 + INVOKE']);
    expect(ms.wait(5000)).toEqual([]);
    expect(ms.told).toMatchObject([{ success: false, cause: 'protocol problem' }]);
    ms.hear(down.info(7, ss.invokeAck()));
    expect(ms.call.hold).toBe('call_on_hold');
  });

  test('that crosses a release fails', () => {
    const ms = attached().connect(7);
    ms.ask({ type: 'INVOKE' });
    ms.hear(down.release(7, 1));
    expect(ms.told).toMatchObject([{ type: 'INVOKE confirm', success: false }, { type: 'released' }]);
  });
});

describe('retrieval', () => {
  test('by U-INFO is repeated after a lost answer, and leaves the call as it was', () => {
    const ms = attached().hold(7);
    expect(ms.ask(RETRIEVE)).toEqual(['U-INFO #7 + RETRIEVE']);
    expect(ms.call.hold).toBe('call_retrieve_requested');
    expect(ms.wait(5000)).toEqual(['U-INFO #7 + RETRIEVE']);
    ms.hear(down.info(7, ss.retrieveAck()), down.info(7, ss.retrieveAck()));
    expect(ms.told).toEqual([{ type: 'RETRIEVE confirm', call: 1, success: true }]);
    expect(ms.call).toMatchObject({ hold: 'idle', phase: 'connected' });
    expect(ms.deadline).toBeUndefined();
  });

  test('by U-TX DEMAND gives the right to talk', () => {
    const ms = attached().hold(7, { duplex: 0 });
    expect(ms.ask({ ...RETRIEVE, via: 'U-TX DEMAND' })).toEqual(['U-TX DEMAND #7 + RETRIEVE']);
    ms.hear(down.granted(7, '00', ss.retrieveAck()));
    expect(ms.call).toMatchObject({ hold: 'idle', floor: 'talking' });
  });

  test.each(['000', '010'])('is tried again 5 s after the temporary refusal %s, but not for ever', (cause) => {
    const ms = attached({ attempts: 2 }).hold(7);
    ms.ask(RETRIEVE);
    ms.hear(down.info(7, ss.retrieveAck(cause)));
    expect(ms.told).toMatchObject([{ success: false, code: parseInt(cause, 2), retrying: true }]);
    expect(ms.call.hold).toBe('call_on_hold_with_retrieval_to_be_reattempted');
    expect(ms.wait(4999)).toEqual([]);
    expect(ms.wait(1)).toEqual(['U-INFO #7 + RETRIEVE']);
    ms.hear(down.info(7, ss.retrieveAck(cause)));
    expect(ms.told).toMatchObject([{ success: false, retrying: false }]);
    expect(ms.call.hold).toBe('call_on_hold');
  });

  test('is not tried again with retry: false', () => {
    const ms = attached().hold(7);
    ms.ask({ ...RETRIEVE, retry: false });
    ms.hear(down.info(7, ss.retrieveAck('010')));
    expect(ms.deadline).toBeUndefined();
  });

  test.each([
    ['001', 'rejected for any reason'],
    ['100', 'call already cleared'],
    ['101', 'protocol problem'],
  ])('refused in D-RELEASE with %s is "%s", and the call is gone', (code, cause) => {
    const ms = attached().hold(7);
    ms.ask(RETRIEVE);
    ms.hear(down.release(7, 17, ss.retrieveAck(code)));
    expect(ms.told).toMatchObject([{ type: 'RETRIEVE confirm', success: false, cause }, { type: 'released' }]);
  });

  test('beside an active call is for the SwMI to judge: success shows that the other call has ended', () => {
    const ms = attached().hold(7).connect(8);
    expect(ms.ask(RETRIEVE)).toEqual(['U-INFO #7 + RETRIEVE']);
    expect(ms.hear(down.info(7, ss.retrieveAck()))).toEqual(['U-DISCONNECT #8 invalid call identifier']);
  });

  test('starts T310 again, which does not run during the hold', () => {
    const ms = attached().hold(7, { timeout: '0001' });
    expect(ms.wait(3_600_000)).toEqual([]);
    ms.ask(RETRIEVE);
    ms.hear(down.info(7, ss.retrieveAck()));
    expect(ms.deadline).toBe(ms.now + 32_000);
  });
});

test('a held call is cleared without being retrieved', () => {
  const ms = attached().hold(7).hold(8);
  ms.ask({ type: 'hang-up' });
  expect(ms.told).toMatchObject([{ type: 'refused', reason: 'several calls are on hold: name one' }]);
  expect(ms.ask({ type: 'hang-up', call: 2 })).toEqual(['U-DISCONNECT #8 user requested']);
  ms.hear(down.release(8, 1));
  expect(ms.state.calls).toMatchObject([{ callId: 7, hold: 'call_on_hold' }]);
});

describe('the affected user', () => {
  test('gets INFORM 1 and 2, and cannot retrieve what the other party holds', () => {
    const ms = attached().connect(7, { timeout: '0001' });
    ms.hear(down.notify(7, 11));
    expect(ms.told).toEqual([{ type: 'INFORM 1', call: 1 }]);
    expect(ms.deadline).toBeUndefined();
    expect(ms.ask(RETRIEVE)).toEqual([]);
    ms.hear(down.notify(7, 12), down.release(7, 19));
    expect(ms.told.map(({ type }) => type)).toEqual(['INFORM 2', 'released']);
  });

  test('gets INFORM 3 when a held call is cleared with cause 19', () => {
    const ms = attached().connect(7);
    ms.hear(down.notify(7, 11), down.release(7, 19));
    expect(ms.told.map(({ type }) => type)).toEqual(['INFORM 1', 'INFORM 3', 'released']);
  });

  test('keeps its own hold when the other party retrieves', () => {
    const ms = attached().hold(7);
    ms.hear(down.notify(7, 11), down.notify(7, 12));
    expect(ms.call).toMatchObject({ hold: 'call_on_hold', heldByOther: false });
  });
});

describe('interrogation', () => {
  test('lists the calls with their references', () => {
    const ms = attached().hold(7).hold(8);
    ms.ask({ type: 'INTERROGATE' });
    expect(ms.uplinks).toMatchObject([fromBits('010 10000 00 0001 00000001100 001100 00101 0 0')]);
    ms.hear(down.facility(ss.interrogateAck(`1 010 ${field(8, 14)} 000 ${field(1002, 24)} ${field(7, 14)} 111`)));
    const calls = [
      { call: 2, callId: 8, party: '204-1337-1002' },
      { call: 1, callId: 7 },
    ];
    expect(ms.told).toEqual([{ type: 'INTERROGATE ACK', success: true, count: 2, calls }]);
  });

  test.each([
    ['rejected for any reason', ss.interrogateAck('0 0 000')],
    ['not subscribed', ss.interrogateAck('0 1 000')],
    ['not supported', ss.actionNotSupported('00101')],
    ['protocol problem', '001100 00010 0'],
  ])('fails as "%s"', (cause, answer) => {
    const ms = attached();
    ms.hear(down.facility(answer));
    expect(ms.told).toMatchObject([{ type: 'INTERROGATE ACK', success: false, cause, count: 0 }]);
  });
});

test('an SS PDU that the radio does not know is rejected, and the call goes on', () => {
  const ms = attached().connect(7);
  expect(ms.hear(down.info(7, '001100 01100 0'), down.facility('010110 00111 0'))).toEqual([
    'U-INFO #7 + ACTION NOT SUPPORTED SS-HOLD type 12',
    'U-FACILITY + SS NOT SUPPORTED SS-DGNA',
  ]);
  expect(ms.call.phase).toBe('connected');
});
