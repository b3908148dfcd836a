import { SystemClock, VirtualClock } from './clock.ts';

const NOON = Date.UTC(2026, 5, 1, 12);

describe('the system clock', () => {
  beforeEach(() => jest.useFakeTimers({ now: NOON }));
  afterEach(() => jest.useRealTimers());

  test('runs on when the wall clock is stepped back, and meets it again', () => {
    const clock = new SystemClock();
    expect(clock.now()).toBe(NOON);
    jest.setSystemTime(NOON - 60_000);
    jest.advanceTimersByTime(10_000);
    expect(clock.now()).toBe(NOON + 9500);
    jest.advanceTimersByTime(20 * 60_000);
    expect(clock.now()).toBe(Date.now());
  });

  test('starts no earlier than the log', () => {
    const clock = new SystemClock();
    clock.notBefore(NOON + 5000);
    expect(clock.now()).toBe(NOON + 5000);
  });
});

test('the virtual clock runs callbacks by time, then in the order made, and skips a cancelled one', async () => {
  const clock = new VirtualClock(0);
  const ran = [];
  const at = (time, name) => clock.at(time, () => ran.push(`${name} at ${clock.now()}`));
  at(20, 'b');
  at(20, 'c');
  at(10, 'a');
  at(15, 'cancelled')();
  at(31, 'late');
  await clock.runUntil(30, async () => {});
  expect([ran, clock.now()]).toEqual([['a at 10', 'b at 20', 'c at 20'], 30]);
});
