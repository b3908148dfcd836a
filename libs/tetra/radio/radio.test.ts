import fc from 'fast-check';
import { attached, down, ss } from './radio.fixture.ts';

const callId = fc.integer({ min: 1, max: 3 });
const call = fc.option(fc.integer({ min: 1, max: 4 }), { nil: undefined });

const request = fc.oneof(
  fc.record({
    type: fc.constantFrom('answer', 'hang-up', 'talk', 'cease', 'INVOKE', 'INVOKE', 'RETRIEVE', 'RETRIEVE'),
    call,
  }),
  fc.record({ type: fc.constant('move'), area: callId, network: fc.constantFrom(undefined, '204-1337', '262-1001') }),
  fc.constantFrom({ type: 'call', to: 1002 }, { type: 'periodic-update' }),
);

const ack = fc.constantFrom(
  ...[undefined, '01'].map(ss.invokeAck),
  ...[undefined, '000', '001', '011', '101'].map(ss.retrieveAck),
  ss.notSupported,
);

const downlink = fc.oneof(
  fc.constantFrom(down.accept, down.accept, down.updateProceeding, down.updateCommand),
  fc.tuple(callId, ack).map(([id, pdu]) => down.info(id, pdu)),
  fc.tuple(callId, ack).map(([id, pdu]) => down.release(id, 17, pdu)),
  fc.tuple(callId, callId).map(([id, newId]) => down.restore(id, newId)),
  fc.tuple(callId, callId).map(([id, newId]) => down.facility(ss.locationChange([[id, newId]]))),
  callId.chain((id) =>
    fc.constantFrom(
      down.setup(id, 1),
      down.connect(id),
      down.connectAck(id),
      down.facility(ss.locationChange([], [id])),
    ),
  ),
);

const step = fc.oneof(
  fc.record({ action: fc.constant('ask'), input: request }),
  fc.record({ action: fc.constant('hear'), input: downlink }),
  fc.record({ action: fc.constant('wait'), input: fc.constantFrom(1000, 5000) }),
);

test('whatever it is asked and hears, a radio that is then left alone comes to rest with no request open', () => {
  fc.assert(
    fc.property(fc.array(step, { maxLength: 40, size: 'max' }), (steps) => {
      const ms = attached().hold(1).hold(2).connect(3);
      for (const { action, input } of steps) ms[action](input);
      ms.wait(600_000);
      expect(ms.deadline).toBeUndefined();
      expect(ms.state.registration).not.toBe('registering');
      for (const { phase, hold, restoring, foreignId } of ms.state.calls) {
        expect({ phase, restoring, foreignId }).toEqual({ phase: 'connected', restoring: false, foreignId: false });
        expect(['idle', 'call_on_hold']).toContain(hold);
      }
    }),
    { seed: 392, numRuns: Number(process.env.SWMI_FUZZ_RUNS ?? 500) },
  );
});
