import { G, lv, phoneIn, register, startCores } from '../cores.fixture.ts';

const [ACTIVATE, DEACTIVATE, INTERROGATE] = ['0c', '0d', '0e'];
const answer = (component) => [`8b 2a 1c ${lv(component)}`];
const error = (code) => answer(`a3 06 02 01 01 02 01 ${code}`);
const active = (phone) => phone.view().subscription.callWaiting.active;

async function subscriber(callWaiting = { provisioned: true, active: [] }) {
  const { a } = await startCores();
  await a.provision({ callWaiting });
  return a;
}

describe('control of call waiting from the handset (03.83 1.1, 1.4)', () => {
  test('*#43#, *43#, *#43# and #43#', async () => {
    const a = await subscriber();
    expect(await a.send(register(INTERROGATE))).toEqual(['8b 2a 1c 0d a2 0b 02 01 01 30 06 02 01 0e 80 01 04']);
    expect(await a.send('0b 3b 1c 0d a1 0b 02 01 01 02 01 0c 30 03 04 01 41 7f 01 00')).toEqual([
      '8b 2a 1c 12 a2 10 02 01 01 30 0b 02 01 0c a3 06 04 01 41 84 01 05',
    ]);
    expect(active(a)).toEqual(['speech', 'facsimile', 'dataAsync', 'dataSync']);
    expect(await a.send(register(INTERROGATE))).toEqual(
      answer('a2 16 02 01 01 30 11 02 01 0e a2 0c 83 01 10 83 01 60 82 01 50 82 01 58'),
    );
    expect(await a.send(register(DEACTIVATE))).toEqual([
      '8b 2a 1c 12 a2 10 02 01 01 30 0b 02 01 0d a3 06 04 01 41 84 01 04',
    ]);
    expect(active(a)).toEqual([]);
  });

  test('the result for telephony names the speech group', async () => {
    const a = await subscriber();
    expect(await a.send(register(ACTIVATE, '41 83 01 11'))).toEqual([
      '8b 2a 1c 17 a2 15 02 01 01 30 10 02 01 0c a3 0b 04 01 41 84 01 05 30 03 83 01 10',
    ]);
  });

  test.each([
    ['83 01 00', ['speech', 'facsimile']],
    ['83 01 80', ['speech', 'facsimile']],
    ['83 01 62', ['facsimile']],
    ['83 01 70', ['facsimile']],
    ['82 01 00', ['dataAsync', 'dataSync']],
    ['82 01 16', ['dataAsync']],
    ['82 01 60', ['dataAsync']],
    ['82 01 1e', ['dataSync']],
    ['82 01 68', ['dataSync']],
  ])('the basic service %s stands for %j', async (service, groups) => {
    const a = await subscriber();
    await a.send(register(ACTIVATE, `41 ${service}`));
    expect(active(a)).toEqual(groups);
  });

  test('each group has its own state, and interrogation is for all of them', async () => {
    const a = await subscriber({ provisioned: true, active: ['speech', 'facsimile', 'dataSync'] });
    await a.send(register(DEACTIVATE, '41 82 01 68'));
    expect(await a.send(register(INTERROGATE, '41 83 01 11'))).toEqual([
      '8b 2a 1c 12 a2 10 02 01 01 30 0b 02 01 0e a2 06 83 01 10 83 01 60',
    ]);
  });

  test('not provisioned', async () => {
    const a = await subscriber({ provisioned: false, active: [] });
    const errorStatus = '8b 2a 1c 0b a3 09 02 01 01 02 01 11 04 01 00';
    expect(await a.send(register(ACTIVATE), register(DEACTIVATE), register(INTERROGATE))).toEqual([
      errorStatus,
      errorStatus,
      '8b 2a 1c 0d a2 0b 02 01 01 30 06 02 01 0e 80 01 00',
    ]);
  });

  test('during a call, it governs the next caller and leaves the waiting one alone', async () => {
    const { a, b, c, d } = await startCores();
    await b.call(a);
    await c.dial(b);
    await b.send(register(DEACTIVATE));
    expect(b.calls()).toEqual(['connected', 'waiting']);
    await c.send('03 25 02 e0 90');
    expect(await d.dial(b)).toEqual(['83 02', '83 25 02 e2 91']);
  });

  test.each([
    ['call waiting for short messages', register(ACTIVATE, '41 83 01 20'), error('0b')],
    ['an unknown bearer service', register(ACTIVATE, '41 82 01 d0'), error('0a')],
    ['activating hold', register(ACTIVATE, '42'), error('10')],
    ['interrogating hold', register(INTERROGATE, '42'), error('10')],
    ['interrogating forwarding', register(INTERROGATE, '29'), error('12')],
    ['registerSS', register('0a'), answer('a4 06 02 01 01 81 01 01')],
    ['no ss-Code', '0b 3b 1c 0a a1 08 02 01 01 02 01 0c 30 00', answer('a4 06 02 01 01 81 01 02')],
    ['a component that is cut short', '0b 3b 1c 03 a1 0b 02', answer('a4 05 05 00 80 01 02')],
    ['only a reject', '0b 3b 1c 08 a4 06 02 01 01 81 01 01', ['8b 2a']],
    ['no Facility', '0b 3b', ['8b 2a 08 02 e2 e0']],
    ['an unknown type', '0b 01', ['8b 2a 08 02 e2 e1']],
    ['FACILITY on no transaction', '0b 3a 05 a2 03 02 01 01', ['8b 2a 08 02 e2 d1']],
    ['RELEASE COMPLETE on no transaction', '0b 2a', []],
  ])('%s is refused', async (_, octets, expected) => {
    const a = await subscriber();
    expect(await a.send(octets)).toEqual(expected);
    expect(active(a)).toEqual([]);
  });

  test('an unknown subscriber is told so', async () => {
    const { net } = await startCores();
    const stranger = phoneIn(net, G, 6);
    await stranger.attach();
    expect(await stranger.send(register(INTERROGATE))).toEqual(error('01'));
    expect(stranger.view()).toBeUndefined();
  });
});
