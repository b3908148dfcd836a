import { facility, field, withLength } from '../../../../test/support/tetra-bits.ts';
import { bits, startSwmis, X } from '../swmis.fixture.ts';

const [INVOKE, INTERROGATE, RETRIEVE] = ['00111', '00101', '01110'].map((type) => `001100 ${type} 0`);
const [ONE, TWO] = [field(1, 14), field(2, 14)];
const SETUP = (ssi) => `010 00111 0000 0 1 00000000 0 0000 00 01 ${field(ssi, 24)} 1`;
const REFUSED = 'ACTION NOT SUPPORTED SS-HOLD type 7';

let net, a, b;
async function start(changes = {}) {
  net = await startSwmis({ [X]: changes });
  [a, b] = await net.radios(X, X);
}

/** `carrier` goes as far as its first M-bit. */
async function send(radio, carrier, ...ssPdus) {
  const message = `${carrier} ${ssPdus.map((ss) => facility(`00 ${ss}`)).join(' ')} 0`;
  expect(await radio.raw(bits(message))).toMatchObject({ status: 'stored' });
  return radio.heard();
}

const startingWith = (...starts) => starts.map((text) => expect.stringMatching(`^${text.replaceAll('+', '\\+')}`));

describe.each([
  ['is cut short', '001100 00111 1', REFUSED],
  ['has bits left over', `${INVOKE} 101`, REFUSED],
  ['is of another service', '001011 00101 11 0', 'SS NOT SUPPORTED SS-CW'],
  ['is a reject that is cut short', '001100 00001 01', undefined],
  ['is too short to have a type', '0011', undefined],
])('an SS PDU that %s', (_, bad, reject) => {
  const rejectIn = (carrier) => (reject ? [`${carrier} + ${reject}`] : []);
  beforeEach(() => start());

  test('lets each PDU of a call take effect', async () => {
    expect(await send(a, SETUP(1002), bad)).toEqual(['D-CALL PROCEEDING #1', ...rejectIn('D-INFO #1')]);
    b.heard();
    expect(await send(b, `010 00000 ${TWO} 1 0 1 0`, bad)).toEqual(rejectIn('D-INFO #2'));
    expect(await send(b, `010 00010 ${TWO} 0 0 1 0`, bad)).toEqual([
      'D-CONNECT ACKNOWLEDGE #2',
      ...rejectIn('D-INFO #2'),
    ]);
    expect(a.heard()).toEqual(['D-ALERT #1', 'D-CONNECT #1']);
    await send(a, `010 01001 ${ONE} 1`, bad);
    expect(b.heard()).toEqual(['D-TX CEASED #2']);
    expect(await send(b, `010 01010 ${TWO} 00 0 0 1`, bad)).toEqual([...rejectIn('D-INFO #2'), 'D-TX GRANTED #2']);
    await a.roam(2);
    const restored = await send(a, `010 01110 ${ONE} 1 01 ${field(1002, 24)} 1 1 00000000`, bad);
    expect(restored).toEqual(expect.arrayContaining(['D-CALL RESTORE #1', ...rejectIn('D-INFO #1')]));
    expect(await send(a, `010 00100 ${ONE} 00001 1`, bad)).toEqual([
      'D-RELEASE #1 user requested',
      ...rejectIn('D-FACILITY'),
    ]);
    net.expectAllFreed();
  });

  test('lets the Facility elements before and after it take effect', async () => {
    await a.call(b);
    expect(await send(a, `010 00101 ${ONE} 0 1 0`, INVOKE, bad, INTERROGATE)).toEqual([
      'D-INFO #1 + INVOKE ACK success',
      ...rejectIn('D-INFO #1'),
      'D-FACILITY + INTERROGATE ACK 1 on hold #1',
    ]);
  });

  test('lets its neighbours in U-FACILITY take effect', async () => {
    await a.raw(bits(`010 10000 00 0011 ${[INTERROGATE, bad, INTERROGATE].map(withLength).join(' ')} 0`));
    const answer = 'D-FACILITY + INTERROGATE ACK 0 on hold';
    expect(a.heard()).toEqual([answer, ...rejectIn('D-FACILITY'), answer]);
  });
});

test.each(['00 ', ''])('SS PDUs that end without their O-bit are taken, with routeing "%s"', async (routeing) => {
  await start();
  await a.call(b);
  for (const ss of [INVOKE, RETRIEVE])
    await a.raw(bits(`010 00101 ${ONE} 0 1 0 ${facility(routeing + ss.slice(0, -2))} 0`));
  await a.raw(bits(`010 10000 00 0001 ${withLength(INTERROGATE.slice(0, -2))} 0`));
  expect(a.heard()).toEqual([
    'D-INFO #1 + INVOKE ACK success',
    'D-INFO #1 + RETRIEVE ACK success',
    'D-FACILITY + INTERROGATE ACK 0 on hold',
  ]);
});

test('U-TX DEMAND is a demand to talk in a network that does not support the RETRIEVE in it', async () => {
  await start({ hold: { supported: false } });
  await a.call(b, { duplex: false });
  await a.cease(1);
  expect(await send(a, `010 01010 ${ONE} 00 0 0 1`, RETRIEVE)).toEqual(
    startingWith('D-TX GRANTED #1', 'D-INFO #1 + SS NOT SUPPORTED'),
  );
});

test('the INVOKE in a U-SETUP that is refused does not hold the call that the radio has', async () => {
  await start();
  await a.call(b);
  expect(await send(a, SETUP(1003), INVOKE)).toEqual(startingWith('D-RELEASE #0', 'D-INFO #0 + INVOKE ACK failure'));
  expect(a.held()).toEqual([]);
});
