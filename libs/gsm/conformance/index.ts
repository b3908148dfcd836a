export type { Device } from './device.ts';
export { LinkedDevice, type Operator } from './linked-device.ts';
export { listen } from './listen.ts';
export { referenceDevice } from './reference-device.ts';
export { formatResult } from './report.ts';
export { runTest, type TestResult } from './run.ts';
export type { TestCase } from './steps.ts';
export { TEST_CASES } from './test-cases.ts';
