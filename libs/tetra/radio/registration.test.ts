import { fromBits } from '../../../test/support/tetra-bits.ts';
import { createRadio } from './index.ts';
import { attached, down, TestRadio } from './radio.fixture.ts';

const HOME = (204 << 14) | 1337;

test('attach', () => {
  const ms = new TestRadio();
  ms.ask({ type: 'attach', area: 3 });
  expect(ms.uplinks).toEqual([{ ...fromBits('001 0010 011 0 0 0'), network: '204-1337', area: 3 }]);
  ms.hear(down.accept);
  expect(ms.told).toEqual([{ type: 'registered', network: '204-1337', area: 3 }]);
  expect(ms.deadline).toBeUndefined();
});

test('T351 repeats the demand, and at last the radio gives up', () => {
  const ms = new TestRadio({ attempts: 2 });
  ms.ask({ type: 'attach', area: 1 });
  expect(ms.wait(9999)).toEqual([]);
  expect(ms.wait(1)).toEqual(['U-LOCATION UPDATE DEMAND ITSI attach']);
  expect(ms.wait(10_000)).toEqual([]);
  expect(ms.told).toEqual([{ type: 'registration-failed' }]);
  expect(ms.state.registration).toBe('detached');
});

test('a reject ends the registration and the calls', () => {
  const ms = attached().hold(7);
  ms.ask({ type: 'move', area: 99 });
  ms.hear(down.reject(4));
  expect(ms.told).toMatchObject([{ type: 'registration-failed', cause: 4 }, { type: 'released' }]);
  expect(ms.deadline).toBeUndefined();
});

test.each([
  ['roaming without calls', false, undefined, 0],
  ['roaming with calls', true, undefined, 4],
  ['migration without calls', false, '262-1001', 1],
  ['migration with calls', true, '262-1001', 5],
])('the update type of %s', (_, hasCalls, network, updateType) => {
  const ms = hasCalls ? attached().hold(7) : attached();
  ms.ask({ type: 'move', network, area: 2 });
  expect(ms.sent).toMatchObject([{ updateType }]);
  expect(ms.uplinks).toMatchObject([{ network: network ?? '204-1337', area: 2 }]);
});

test.each(['move', 'attach'])('%s in a foreign network takes a second round, which T351 repeats', (type) => {
  const ms = attached();
  ms.ask({ type, network: '262-1001', area: 1 });
  expect(ms.sent).toMatchObject([{ extension: HOME }]);
  ms.hear(down.updateProceeding);
  expect(ms.sent).toMatchObject([{ updateType: 6, ssi: 1001, extension: HOME }]);
  expect(ms.wait(10_000)).toEqual(['U-LOCATION UPDATE DEMAND demand']);
  ms.hear(down.accept);
  expect(ms.told).toEqual([{ type: 'registered', network: '262-1001', area: 1 }]);
});

test('going home takes one round', () => {
  const ms = attached();
  ms.migrate();
  expect(ms.ask({ type: 'move', network: '204-1337', area: 1 })).toEqual(['U-LOCATION UPDATE DEMAND migrating']);
  expect(ms.hear(down.accept)).toEqual([]);
  expect(ms.state.registration).toBe('registered');
});

test('a move within a network that has not yet accepted the radio is still a migration', () => {
  const ms = attached();
  ms.ask({ type: 'move', network: '262-1001', area: 1 });
  expect(ms.ask({ type: 'move', area: 2 })).toEqual(['U-LOCATION UPDATE DEMAND migrating']);
});

test('a periodic update and a commanded one leave the calls alone', () => {
  const ms = attached().hold(7);
  const { calls } = ms.state;
  expect(ms.ask({ type: 'periodic-update' })).toEqual(['U-LOCATION UPDATE DEMAND periodic']);
  expect(ms.hear(down.accept, down.updateCommand, down.accept)).toEqual(['U-LOCATION UPDATE DEMAND demand']);
  expect(ms.state.calls).toEqual(calls);
});

test('a detached radio has no calls and hears nothing', () => {
  const ms = attached().hold(7).connect(8);
  expect(ms.ask({ type: 'detach' })).toEqual(['U-ITSI DETACH']);
  expect(ms.state.calls).toEqual([]);
  expect(ms.hear(down.setup(9, 0))).toEqual([]);
  ms.ask({ type: 'call', to: 1002 });
  expect(ms.told).toEqual([{ type: 'refused', request: 'call', reason: 'the radio is not registered' }]);
});

test.each([
  [{ timers: { invocation: 4999 } }, 'Timer invocation must be at least 5000 ms (EN 300 392-12-12 5.7.1), not 4999'],
  [{ timers: { migrationChange: 14_000 } }, 'at least 15000'],
  [{ timers: { t306: 7000 } }, 'from 4000 to 6000'],
  [{ timers: { retreival: 7000 } }, 'no timer "retreival"'],
  [{ attempts: 0 }, 'attempts must be 1 or more'],
  [{ subscriber: '1001' }, 'expected MCC-MNC-SSI'],
])('a radio with %j cannot be made', (options, message) => {
  expect(() => createRadio({ subscriber: '204-1337-1001', ...options })).toThrow(message);
});
