import { field } from '../../../../test/support/tetra-bits.ts';
import {
  accept,
  AMEND,
  attach,
  attached,
  COMMAND,
  demand,
  gssi,
  mni,
  REPORT_REQUEST,
  STAY_ALIVE,
} from '../groups/bits.fixture.ts';
import { bits, exchange, startSwmis, X, Y, Z } from '../swmis.fixture.ts';

const ALIVE = '0'.repeat(14);
const update = (type) => `001 0010 ${type} 0 0 0`;

let net, a, b;
const types = (network) => a.events(network).map(({ type }) => type);

beforeEach(async () => {
  net = await startSwmis({ [X]: {}, [Y]: {} });
  [a, b] = await net.radios(X, X);
});

// EN 300 392-2 tables 16.5 to 16.7, and 16.20 to 16.27.
test.each([
  ['economy mode 7', '000001 111 0', [`001 1100 000010 ${ALIVE} 0`]],
  ['dual watch', '000011 011 0 0 0', [`001 1100 000011 ${ALIVE} 010 00000000 0`]],
  ['the end of dual watch', '000100 00000000 1 1 001 0', [`001 1100 000100 00000000 1 1 ${ALIVE} 0 0`]],
  ['a response', '000010 000 0', []],
  ['the start of direct mode', '000110 00000 0', []],
  ['a gateway function', '010000 1011 0', ['001 1111 0011 1 1 010000 0 0']],
])('U-MM STATUS with %s', (_, status, answers) => exchange(a, `001 0011 ${status}`, ...answers));

describe('a radio that is not registered', () => {
  beforeEach(() => exchange(a, '001 0001 0'));

  test.each([
    ['a group report request', REPORT_REQUEST, []],
    ['a group acknowledgement', '001 1000 0 0', []],
    ['an energy saving request', '001 0011 000001 001 0', []],
    ['an MM PDU that is not supported', '001 1001 0', ['001 1111 1001 0']],
    ['short data', '010 01111 0', ['010 11111 01111 0 00000000 0']],
    ['a refusal of one of our PDUs', '010 11111 00101 0 00000000 0', []],
    ['packet data', '100 0000 1', []],
    ['a reserved address type', '010 00111 0000 0 0 00000000 0 0000 00 11', []],
  ])('is told to register when it sends %s', (_, uplink, before) => exchange(a, uplink, ...before, COMMAND));

  test('is told so as a visitor too, if its home can be asked', async () => {
    a.network = Y;
    await exchange(a, '001 0011 000001 001 0', COMMAND);
    const stranger = Object.assign(net.stranger(`${Z}-1`), { network: Y });
    await exchange(stranger, update('001'), `001 0111 001 01100 0 1 1 ${mni(Z)} 0`);
  });

  test.each([
    ['detaches again', '001 0001 0'],
    ['refuses the command', '001 1111 0110 0'],
  ])('is left alone when it %s', (_, uplink) => exchange(a, uplink));

  test.each(['010 00101 01', `${update('011')} 1`])('has its station told what is wrong with %s', async (uplink) => {
    expect(await a.raw(bits(uplink))).toMatchObject({ status: 'refused', reason: expect.stringContaining('at bit') });
  });
});

test.each(['000', '010', '100'])('an update of type %s from the same area changes nothing', async (type) => {
  await a.holdCallsTo(b);
  const before = a.view();
  await exchange(a, update(type), accept(type));
  expect([a.view(), b.heard(), types().at(-1)]).toEqual([before, [], 'LocationConfirmed']);
});

test('a roaming update without restoration, from another area, ends the calls', async () => {
  await a.holdCallsTo(b);
  await a.roam(2, 0);
  expect(b.heard()).toEqual(['D-RELEASE #2 restoration failed']);
});

test("each of a visitor's rounds is answered again, and the home SwMI is asked once", async () => {
  a.network = Y;
  await a.raw(bits(update('001')));
  const [{ hex }] = a.inbox.splice(0);
  await net.wait(25);
  await a.raw(bits(update('001')));
  expect(a.inbox.splice(0)).toMatchObject([{ hex, bits: 56 }]);
  await net.wait(10);

  const second = demand('110', AMEND, attach(gssi(7)));
  const answer = accept('101', { home: X, energy: STAY_ALIVE, groups: [attached(gssi(7))] });
  await exchange(a, second, answer);
  await exchange(a, second, answer);
  expect(types().slice(0, 3)).toEqual(['RegistrationStarted', 'RegistrationRepeated', 'HomeSwmiAsked']);
  expect(types().slice(-3)).toEqual(['SubscriberMigratedIn', 'GroupsAttached', 'AnswerRepeated']);
  expect(net.isi().filter((message) => message.endsWith('MIGRATION REQUEST'))).toHaveLength(1);
});

describe('a visitor is given whole identities', () => {
  const binary = ({ hex }) => [...hex].map((digit) => field(parseInt(digit, 16), 4)).join('');
  const itsi = (ssi, network) => `${field(ssi, 24)} ${mni(network)}`;
  const hasHeard = (fields) => expect(binary(a.inbox.at(-1))).toContain(fields.replaceAll(' ', ''));

  test.each([
    ['the visited network', Y],
    ['its home', X],
  ])('of a party from %s, in D-SETUP and INTERROGATE ACK', async (_, network) => {
    const [c] = await net.radios(network);
    await a.migrate(Y);
    await c.dial(a);
    hasHeard(`1 10 ${itsi(1003, network)}`);
    const { callId } = a.last();
    await a.send({ pdu: 'U-CONNECT', callId, duplex: true });
    await a.hold(callId);
    await a.raw(bits('010 10000 00 0001 00000001100 001100 00101 0 0'));
    hasHeard(`001100 00110 1 001 ${field(callId, 14)} 001 ${itsi(1003, network)} 0`);
  });
});
