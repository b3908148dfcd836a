// Plays the network's part in a handset test, such as TS 34.123-1 15.6.1, and gives the verdict.
// It uses GSM's codec and handset, the air link and the capture, and none of the network's rules.
export type { Device } from './device.ts';
export { LinkedDevice, type Operator } from './linked-device.ts';
export { listen } from './listen.ts';
export { referenceDevice } from './reference-device.ts';
export { formatResult } from './report.ts';
export { runTest, type TestResult } from './run.ts';
export type { TestCase } from './steps.ts';
export { TEST_CASES } from './test-cases.ts';
