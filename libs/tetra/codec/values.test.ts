import { CALL_TIMEOUTS, SETUP_TIMEOUTS, timeoutCode } from './index.ts';

test.each([
  [CALL_TIMEOUTS, 1000, 1],
  [CALL_TIMEOUTS, 300_000, 7],
  [CALL_TIMEOUTS, 300_001, 8],
  [CALL_TIMEOUTS, 1_800_000, 14],
  [CALL_TIMEOUTS, 1_800_001, 0],
  [SETUP_TIMEOUTS, 30_000, 6],
])('a time-out is never signalled shorter than it is (%#)', (table, milliseconds, code) => {
  expect(timeoutCode(table, milliseconds)).toBe(code);
});
