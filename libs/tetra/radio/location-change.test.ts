import { attached, down, ss } from './radio.fixture.ts';

const RETRIEVE = { type: 'RETRIEVE', call: 1 };
const report = (changed, lost?) => down.facility(ss.locationChange(changed, lost));
const held = (ms) => ms.state.calls.map(({ ref, callId, hold }) => [ref, callId, hold]);

describe('roaming', () => {
  test('LOCATION CHANGE renumbers, loses and keeps calls, and a repeat has no effect', () => {
    const ms = attached().hold(7).hold(8).hold(9);
    expect(ms.roam()).toEqual([]);
    expect(ms.call.hold).toBe('location_change');
    expect(ms.hear(report([[7, 100]], [8]), report([[7, 100]], [8]))).toEqual([]);
    expect(ms.told).toEqual([
      { type: 'released', call: 2, cause: 19 },
      { type: 'renumbered', call: 1, oldCallId: 7, newCallId: 100 },
    ]);
    expect(held(ms)).toEqual([
      [1, 100, 'call_on_hold'],
      [3, 9, 'call_on_hold'],
    ]);
    expect(ms.deadline).toBeUndefined();
  });

  test('a retrieval waits for LOCATION CHANGE', () => {
    const ms = attached().hold(7);
    ms.roam();
    expect(ms.ask(RETRIEVE)).toEqual([]);
    expect(ms.call.hold).toBe('location_change_with_retrieval_to_be_requested');
    expect(ms.hear(report([[7, 100]]))).toEqual(['U-INFO #100 + RETRIEVE']);
  });

  test('without news for 10 s the identifier stands; if the SwMI says otherwise, the call is not lost', () => {
    const ms = attached().hold(7);
    ms.roam();
    ms.ask(RETRIEVE);
    expect(ms.wait(9999)).toEqual([]);
    expect(ms.wait(1)).toEqual(['U-INFO #7 + RETRIEVE']);
    ms.hear(down.release(7, 17, ss.retrieveAck('011')));
    expect(ms.told).toEqual([]);
    expect(ms.hear(report([[7, 100]]))).toEqual(['U-INFO #100 + RETRIEVE']);
  });

  test('a retrieval that was under way is sent again with the new identifier', () => {
    const ms = attached().hold(7);
    ms.ask(RETRIEVE);
    ms.roam();
    expect(ms.call.hold).toBe('location_change_with_retrieval_requested');
    expect(ms.hear(report([[7, 100]]))).toEqual(['U-INFO #100 + RETRIEVE']);
    ms.hear(down.release(7, 17, ss.retrieveAck('011')), down.info(100, ss.retrieveAck()));
    expect(held(ms)).toEqual([[1, 100, 'idle']]);
  });

  test('a retrieval that succeeded before the move is followed by restoration', () => {
    const ms = attached().hold(7);
    ms.ask(RETRIEVE);
    ms.roam();
    expect(ms.wait(5000)).toEqual(['U-INFO #7 + RETRIEVE']);
    expect(ms.hear(down.info(7, ss.retrieveAck()))).toEqual(['U-CALL RESTORE #7']);
  });

  test('a hold that succeeded before the move is not', () => {
    const ms = attached().connect(7);
    ms.ask({ type: 'INVOKE' });
    ms.ask({ type: 'move', area: 2 });
    expect(ms.hear(down.info(7, ss.invokeAck()), down.accept)).toEqual([]);
    expect(ms.call.hold).toBe('location_change');
  });

  test('a reattempt waits for the move too', () => {
    const ms = attached().hold(7);
    ms.ask(RETRIEVE);
    ms.hear(down.info(7, ss.retrieveAck('010')));
    ms.roam();
    expect(ms.wait(9000)).toEqual([]);
    expect(ms.hear(report([[7, 100]]))).toEqual(['U-INFO #100 + RETRIEVE']);
  });

  test.each([7, 100])('after two quick moves, the second report may name the call %d', (oldCallId) => {
    const ms = attached().hold(7);
    ms.roam(2);
    ms.roam(3);
    ms.hear(report([[7, 100]]), report([[oldCallId, 200]]));
    expect(held(ms)).toEqual([[1, 200, 'call_on_hold']]);
  });

  test('a generic reject of a retrieval means that the call did not survive the move', () => {
    const ms = attached().hold(7);
    ms.roam();
    ms.wait(10_000);
    ms.ask(RETRIEVE);
    expect(ms.hear(down.info(7, ss.actionNotSupported('01110')))).toEqual([]);
    expect(ms.told).toMatchObject([{ type: 'RETRIEVE confirm', cause: 'call already cleared' }, { type: 'released' }]);
  });

  test('an identifier that the radio has not yet been told is not disowned', () => {
    const ms = attached().hold(7);
    ms.roam();
    expect(ms.hear(down.notify(100, 11))).toEqual([]);
  });
});

describe('migration', () => {
  test('identifiers may be swapped, kept or taken over from a lost call, and a repeat has no effect', () => {
    const ms = attached().hold(1).hold(2).hold(3).hold(4).hold(5);
    ms.migrate();
    // prettier-ignore
    const message = report([[1, 2], [2, 1], [3, 3], [5, 4]], [4]);
    expect(ms.hear(message, message)).toEqual([]);
    expect(ms.state.calls.map(({ ref, callId }) => `${ref}:${callId}`)).toEqual(['1:2', '2:1', '3:3', '5:4']);
    expect(ms.deadline).toBeUndefined();
  });

  test('when the migration timer expires the held calls are lost, and the SwMI is told', () => {
    const ms = attached().hold(7);
    ms.migrate();
    ms.ask(RETRIEVE);
    expect(ms.wait(14_999)).toEqual([]);
    expect(ms.wait(1)).toEqual(['U-LOCATION UPDATE DEMAND ITSI attach']);
    expect(ms.told).toMatchObject([{ type: 'RETRIEVE confirm', success: false }, { type: 'released' }]);
    expect(ms.hear(report([[7, 100]]))).toEqual(['U-DISCONNECT #100 invalid call identifier']);
  });

  test('the timer starts again with a repeated demand', () => {
    const ms = attached().hold(7);
    ms.ask({ type: 'move', network: '262-1001', area: 1 });
    ms.wait(20_000);
    ms.hear(down.updateProceeding, down.accept, report([[7, 100]]));
    expect(held(ms)).toEqual([[1, 100, 'call_on_hold']]);
  });

  test('an identifier of the old SwMI is never used to clear a call in the new one', () => {
    const ms = attached().hold(7).hold(8);
    ms.migrate();
    expect(ms.ask({ type: 'hang-up', call: 1 })).toEqual([]);
    // prettier-ignore
    expect(ms.hear(report([[7, 8], [8, 7]]))).toEqual(['U-DISCONNECT #8 user requested']);
  });

  test('a new call may have the old identifier of a held one', () => {
    const ms = attached().hold(7);
    ms.migrate();
    ms.connect(7).hear(report([[7, 100]]));
    expect(held(ms)).toEqual([
      [1, 100, 'call_on_hold'],
      [2, 7, 'idle'],
    ]);
  });
});

describe('the active call', () => {
  test('is restored after the accept, by full ITSI in a visited network; a hold waits for that', () => {
    const ms = attached().connect(7);
    expect(ms.migrate()).toEqual(['U-CALL RESTORE #7']);
    expect(ms.sent).toMatchObject([{ otherParty: { ssi: 1002, extension: (204 << 14) | 1337 } }]);
    expect(ms.ask({ type: 'INVOKE' })).toEqual([]);
    expect(ms.hear(down.restore(7, 100), down.restore(7, 100))).toEqual(['U-INFO #100 + INVOKE']);
    expect(ms.told.map(({ type }) => type)).toEqual(['renumbered', 'restored']);
  });

  test('keeps its identifier unless it is given another', () => {
    const ms = attached().connect(7);
    ms.roam();
    ms.hear(down.restore(7));
    expect(ms.call).toMatchObject({ callId: 7, restoring: false });
    expect(ms.deadline).toBeUndefined();
  });

  test('is asked for again on T306, and at last cleared', () => {
    const ms = attached({ attempts: 2 }).connect(7);
    ms.roam();
    expect(ms.wait(10_000)).toEqual(['U-CALL RESTORE #7', 'U-DISCONNECT #7 timer expiry']);
  });

  test('that is hung up during the move is cleared after the accept', () => {
    const ms = attached().connect(7);
    ms.ask({ type: 'move', area: 2 });
    expect(ms.ask({ type: 'hang-up' })).toEqual([]);
    expect(ms.hear(down.accept)).toEqual(['U-DISCONNECT #7 user requested']);
  });
});
