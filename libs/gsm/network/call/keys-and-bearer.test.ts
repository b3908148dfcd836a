import { startCores } from '../cores.fixture.ts';

const FAX = '07 a3 b8 81 20 15 63 80';

test.each([
  ['START DTMF', '03 35 2c 35', '83 37 02 e2 bf'],
  ['START DTMF without its key', '03 35', '83 3d 02 e2 e0 ca'],
  ['STOP DTMF', '03 71', '83 32'],
  ['MODIFY to fax', `03 17 ${FAX}`, '83 13 01 a0 02 e2 b9'],
  ['MODIFY to speech', '03 17 03 60 02 80', '83 1f 01 a0'],
])('%s in a speech call is answered, and the call goes on', async (_, message, answer) => {
  const { a, b } = await startCores();
  await a.call(b);
  expect([await a.send(message), a.calls(), b.heard()]).toEqual([[answer], ['connected'], []]);
});

test('before the answer a key is refused, and MODIFY does not fit the state', async () => {
  const { a, b } = await startCores();
  await a.dial(b);
  expect(await a.send('03 35 2c 23', `03 17 ${FAX}`)).toEqual(['83 37 02 e2 bf', '83 3d 02 e2 e2 c3']);
});

test('MODIFY REJECT names the bearer that a fax call has, on either side', async () => {
  const { a, b } = await startCores();
  await a.dial(b, '03', FAX.slice(3));
  await b.send(`${await b.ring()} 07`);
  await a.send('03 0f');
  expect(await a.send('03 17 01 a0')).toEqual([`83 13 ${FAX} 02 e2 b9`]);
  expect(await b.send('83 17 01 a0')).toEqual([`03 13 ${FAX} 02 e2 b9`]);
});
