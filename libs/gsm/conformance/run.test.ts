import { handset } from '#gsm/handset';
import { formatResult, referenceDevice, runTest, TEST_CASES, type Device } from './index.ts';

const testCase = (id: string) => TEST_CASES.find((test) => test.id === id);

/** The reference handset, with each uplink that matches rewritten, or else only the nth of them. */
function saying(pattern: RegExp, replacement: string, nth?: number): Device {
  const device = referenceDevice();
  let matches = 0;
  const next = async () => {
    const hex = await device.next();
    return pattern.test(hex ?? '') && ++matches === (nth ?? matches) ? hex.replace(pattern, replacement) : hex;
  };
  return { ...device, next };
}

/** The reference handset, taking no notice of the downlinks that match. */
const deafTo = (pattern: RegExp) =>
  referenceDevice({
    ...handset,
    receive: (state, message, now) =>
      pattern.test(message.hex) ? { state, uplinks: [], indications: [] } : handset.receive(state, message, now),
  });

/** The reference handset, which also says `extra` just before or after each uplink that matches. */
function adding(pattern: RegExp, extra: string, place: 'before' | 'after' = 'before') {
  const device = referenceDevice();
  const queue = [];
  const next = async () => {
    if (queue.length > 0) return queue.shift();
    const hex = await device.next();
    if (!pattern.test(hex ?? '')) return hex;
    queue.push(place === 'before' ? hex : extra);
    return place === 'before' ? extra : hex;
  };
  return { ...device, next };
}

const withChannel = (channel): Device => ({ ...referenceDevice(), trafficChannel: async () => channel });

test('the reference handset passes every test, one after the other', async () => {
  const device = referenceDevice();
  for (const test of TEST_CASES) expect(formatResult(await runTest(test, device))).toMatch(/: PASS$/);
});

test('15.6.1 has the fifteen steps of the standard, with its message contents', async () => {
  const { steps } = await runTest(testCase('15.6.1'), referenceDevice());
  expect(steps.map(({ direction, message, hex = '' }) => `${direction} ${message} ${hex}`.trim())).toEqual([
    'UE',
    '--> HOLD 0318',
    '<-- STATUS ENQUIRY 8334',
    '--> STATUS 033d02e09eca240184',
    '<-- HOLD REJECT 831a02e2a9',
    '<-- STATUS ENQUIRY 8334',
    '--> STATUS 033d02e09eca',
    'SS',
    'UE',
    '--> HOLD 0318',
    '<-- STATUS ENQUIRY 8334',
    '--> STATUS 033d02e09eca240184',
    '<-- HOLD ACKNOWLEDGE 8319',
    '<-- STATUS ENQUIRY 8334',
    '--> STATUS 033d02e09eca240188',
  ]);
});

test('the send sequence bits are not checked', async () => {
  expect((await runTest(testCase('15.6.1'), saying(/^0318$/, '03d8'))).verdict).toBe('pass');
});

test.each([
  ['a location update', '05087200f110fffe5305f401020304', '050200f11000011708' + '0910100000000010'],
  ['CM SERVICE REQUEST', '0524710353198005f401020304', '0521'],
  ['a request to send a short message', '0524740353198005f401020304', '052220'],
  ['a classmark change', '061603531980', undefined],
  ['a measurement report', '0615363601c0000000000000000000000000', undefined],
  ['a key', '03352c32', '83362c32'],
  ['a question about forwarding', '0b3b1c0da10b02010102010e30030401217f0100', '8b2a0802e2bf'],
  ['a short message', '0901020601', '891061'],
])('%s before each message gets its answer, and is not judged', async (_, aside, answer) => {
  const { verdict, steps, air } = await runTest(testCase('15.6.1'), adding(/^03/, aside));
  expect([verdict, steps[1].hex]).toEqual(['pass', '0318']);
  expect(air[air.findIndex(({ hex }) => hex === aside) + 1].hex).toEqual(answer ?? expect.stringMatching(/^0305/));
});

test('a handset that says nothing but asides is given up in time', async () => {
  const device = { ...referenceDevice(), timeout: 5, next: async () => '061603531980' };
  expect(formatResult(await runTest(testCase('15.6.1'), device))).toContain('expected SETUP, and nothing came');
});

test.each([
  ['15.6.1', 1, 'HOLD TI 0/0 came before the user was asked', adding(/^030f/, '0318', 'after')],
  ['15.6.1', 9, 'HOLD TI 0/0 came before the user was asked', adding(/ca$/, '0318', 'after')],
  ['15.6.1', 2, 'expected HOLD, got IMSI DETACH INDICATION', adding(/^0318/, '05015305f401020304')],
  ['15.6.1', 4, 'the cause is 97 message type not implemented', saying(/e09e/, 'e0e1')],
  ['15.6.1', 4, 'the call state is in the ITU-T coding', saying(/ca24/, '0424')],
  ['15.6.1', 7, 'the call state is in the national coding', saying(/ca$/, '8a')],
  ['15.6.1', 2, 'the transaction identifier is 0/1; that of Call A-B is 0/0', saying(/^0318/, '1318')],
  ['15.6.1', 2, 'the transaction identifier is 1/0; that of Call A-B is 0/0', saying(/^0318/, '8318')],
  ['15.6.1', 2, 'expected HOLD, got RETRIEVE TI 0/0', saying(/^0318/, '031c')],
  ['15.6.1', 2, 'expected HOLD, got a bad message', saying(/^0318/, '0b18')],
  ['15.6.1', 4, 'the hold auxiliary state is "call held"', saying(/240184$/, '240188')],
  ['15.6.1', 4, 'the multiparty auxiliary state is "multiparty request"', saying(/240184$/, '240185')],
  ['15.6.1', 4, 'the auxiliary states are missing', saying(/240184$/, '')],
  ['15.6.1', 4, 'the call state is U26', saying(/ca24/, 'da24')],
  ['15.6.1', 4, 'the transaction identifier is 0/2', saying(/^033d/, '233d')],
  ['15.6.1', 4, 'expected STATUS, and nothing came', deafTo(/^8334/)],
  ['15.6.1', 7, 'the auxiliary states are not omitted: hold is "hold request"', deafTo(/^831a/)],
  ['15.6.1', 7, 'the auxiliary states are not omitted: hold is "idle"', saying(/ca$/, 'ca240180')],
  ['15.6.1', 7, 'the auxiliary states are not omitted', saying(/ca$/, 'ca2400')],
  ['15.6.1', 8, 'speech does not pass on the uplink', withChannel({ uplink: false, downlink: true })],
  ['15.6.1', 8, 'the traffic channel was not reported', withChannel(undefined)],
  ['15.6.1', 10, 'the transaction identifier is 0/1', saying(/^0318/, '1318', 2)],
  ['15.6.1', 12, 'the auxiliary states are missing', saying(/240184$/, '', 2)],
  ['15.6.1', 15, 'the hold auxiliary state is "hold request"', deafTo(/^8319/)],
  ['retrieval', 7, 'the hold auxiliary state is "retrieve request"', deafTo(/^831e/)],
  ['retrieval', 8, 'speech passes on the uplink and the downlink', withChannel({ uplink: true, downlink: true })],
  ['retrieval', 15, 'the auxiliary states are not omitted', deafTo(/^831d/)],
  ['shuttle', 3, 'the transaction identifier is 1/0; that of Call A-B is 0/0', saying(/^031c/, '831c')],
  ['shuttle', 20, 'the hold auxiliary state is "hold request"', deafTo(/^0319/)],
  ['waiting', 2, 'it has no cause', saying(/^83080802e091/, '8308')],
  ['waiting', 7, 'the cause is 21 call rejected', saying(/^832502e091/, '832502e095')],
  ['waiting', 16, 'expected HOLD, got CONNECT', saying(/^0318/, '8307')],
])('a faulty handset fails %s at step %i: %s', async (id, step, reason, device) => {
  const result = await runTest(testCase(id), device);
  expect(formatResult(result)).toContain(`${id}: FAIL at step ${step}: ${reason}`);
  const verdicts = result.steps.map((_, index) => ['pass', 'fail', 'inconclusive'][Math.sign(index + 1 - step) + 1]);
  expect(result.steps.map(({ verdict }) => verdict)).toEqual(verdicts);
});

test('each test requirement has its own verdict', async () => {
  const verdicts = async (device) => (await runTest(testCase('15.6.1'), device)).requirements.map((it) => it.verdict);
  expect(await verdicts(deafTo(/^831a/))).toEqual(['inconclusive', 'fail', 'inconclusive']);
  expect(await verdicts(deafTo(/^8319/))).toEqual(['pass', 'pass', 'fail']);
});

test('a handset that does not reach the initial conditions is not judged', async () => {
  const result = await runTest(testCase('15.6.1'), saying(/^03050401a0/, '03050401a3'));
  expect(formatResult(result)).toMatch(/INCONCLUSIVE, the initial conditions were not met: the call is for facsimile/);
});

test('a failed test leaves the handset ready for the next', async () => {
  const device = saying(/^8318/, '831c', 1);
  expect((await runTest(testCase('shuttle'), device)).verdict).toBe('fail');
  expect((await runTest(testCase('shuttle'), device)).verdict).toBe('pass');
});
