import { bcd, lv, startCores } from '../cores.fixture.ts';

// An invoke of userUserService (118), and the reject "unrecognized operation" (TS 24.080 3.6.7).
const INVOKE = '1c 08 a1 06 02 01 05 02 01 76';
const REJECT = '08 a4 06 02 01 05 81 01 01';

const refusals = (phone) => phone.events().filter(({ type }) => type === 'OperationRefused').length;

test.each([
  ['ALERTING', `83 01 ${INVOKE}`, [`03 3a ${REJECT}`], ['83 01']],
  ['CONNECT', `83 07 ${INVOKE}`, ['03 0f', `03 3a ${REJECT}`], ['83 07']],
  ['DISCONNECT', `83 25 02 e0 90 ${INVOKE}`, [`03 2d 1c ${REJECT}`], ['83 25 02 e2 90']],
  ['RELEASE', `83 2d 08 02 e0 90 ${INVOKE}`, [`03 2a 1c ${REJECT}`], ['83 25 02 e2 90']],
  ['RELEASE COMPLETE', `83 2a 08 02 e0 90 ${INVOKE}`, [], ['83 25 02 e2 90']],
])('an operation in %s is refused, and the message has its effect', async (_, message, answers, callerHears) => {
  const { a, b } = await startCores();
  await a.dial(b);
  await b.send('83 08');
  expect([await b.send(message), a.heard(), refusals(b)]).toEqual([answers, callerHears, 1]);
});

test.each([
  ['491700000002', `83 02 1c ${REJECT}`],
  ['*', `83 2a 08 02 e2 9c 1c ${REJECT}`],
])('an operation in a SETUP to %s is refused in the answer', async (number, answer) => {
  const { a } = await startCores();
  expect(await a.send(`03 05 04 01 a0 ${INVOKE} 5e ${lv(`81 ${bcd(number)}`)}`)).toEqual([answer]);
  expect(refusals(a)).toBe(1);
});

test.each([
  ['USSD', '0b 7b 1c 14 a1 12 02 01 05 02 01 3b 30 0a 04 01 0f 04 05 aa 18 0c 36 02 7f 01 00'],
  ['registerSS', '0b 3b 1c 0d a1 0b 02 01 05 02 01 0a 30 03 04 01 21 7f 01 00'],
])('%s is rejected, and its transaction ended', async (_, message) => {
  const { a } = await startCores();
  expect(await a.send(message)).toEqual([`8b 2a 1c ${REJECT}`]);
});
