import { startDeployments } from '../../core/networks/deployments.fixture.ts';

export const [G, H, K] = ['262-1', '208-10', '234-15'];

/** A number as TS 24.008 10.5.4.7 packs it: the first digit of each pair in the low half, `*` as a, and f to pad. */
export const bcd = (digits) =>
  `${digits}f`
    .replaceAll('*', 'a')
    .match(/../g)
    .map(([low, high]) => high + low)
    .join(' ');

/** Contents, after their length. */
export const lv = (octets) => `${octets.split(' ').length.toString(16).padStart(2, '0')} ${octets}`;

/** Whole messages but for their first octet, from the tables of TS 24.008 and TS 24.080. */
export const ON_HOLD = '3a 10 a1 0e 02 01 01 02 01 10 30 06 81 01 42 8f 01 01';
export const RETRIEVED = '3a 10 a1 0e 02 01 01 02 01 10 30 06 81 01 42 8f 01 00';
export const IS_WAITING = '0f a1 0d 02 01 01 02 01 10 30 05 81 01 41 8e 00';

/** The network's SETUP for speech, but for its first octet. */
export const setupFrom = ({ msisdn }, signal = '') => `05 04 01 a0 ${signal}5c ${lv(`11 83 ${bcd(msisdn)}`)}`;
export const waitingSetupFrom = (caller) => setupFrom(caller, '34 07 ');

/** REGISTER with one invoke. `service` is the ss-Code, and then any basic service with its tag. */
export const register = (operation, service = '41') =>
  `0b 3b 1c ${lv(`a1 ${lv(`02 01 01 02 01 ${operation} 30 ${lv(`04 01 ${service}`)}`)}`)} 7f 01 00`;

/** The first octet of the answer to a message. */
const flipped = (octet) => (parseInt(octet, 16) ^ 0x80).toString(16).padStart(2, '0');

const FULL_SERVICE = { hold: true, callWaiting: { provisioned: true, active: ['speech'] } };

/** Adds a handset's ways to a terminal of `net`. It has no mind of its own: the test sends each message. */
export function phoneIn(net, home, index) {
  const [mcc, mnc] = home.split('-');
  const phone = net.terminal(`${mcc}${mnc.padStart(2, '0')}${String(index).padStart(10, '0')}`, home);
  return Object.assign(phone, {
    msisdn: `49170000000${index}`,
    heard: () => phone.inbox.splice(0).map(({ hex }) => hex.match(/../g).join(' ')),
    /** Sends messages, and returns all that the handset has heard since it last looked. */
    async send(...messages) {
      for (const octets of messages) {
        expect(await phone.raw({ hex: octets.replaceAll(' ', '') })).toMatchObject({ status: 'stored' });
      }
      return phone.heard();
    },
    provision(changes = {}) {
      const subscription = { msisdn: phone.msisdn, ...FULL_SERVICE, ...changes };
      return net.order(phone.subscriber, { action: 'provision', subscription }, home);
    },
    withdraw: () => net.order(phone.subscriber, { action: 'withdraw' }, home),
    attach({ ssScreening = 1, ...place } = {}) {
      return Object.assign(phone, place).raw({ attach: { ssScreening } });
    },
    dial: (to, ti = '03', bearer = 'a0') =>
      phone.send(`${ti} 05 04 ${lv(bearer)} 5e ${lv(`81 ${bcd(to.msisdn ?? to)}`)}`),
    /** Confirms the call that has just been offered and alerts. Returns the first octet of its own messages on it. */
    async ring() {
      const setup = phone.heard().at(-1);
      expect(setup).toMatch(/^.3 05 /);
      const ti = flipped(setup.slice(0, 2));
      await phone.send(setup.includes('34 07') ? `${ti} 08 08 02 e0 91` : `${ti} 08`, `${ti} 01`);
      return ti;
    },
    /** Sets a call up. Returns the first octet of the called handset's messages on it. */
    async call(other, ti = '03') {
      await phone.dial(other, ti);
      const theirs = await other.ring();
      expect(await other.send(`${theirs} 07`)).toEqual([`${flipped(theirs)} 0f`]);
      await phone.send(`${ti} 0f`);
      return theirs;
    },
    /** The state of each call, as operators see it. */
    calls: () => phone.view().calls.map(({ phase, heldSince }) => (heldSince === undefined ? phase : 'held')),
  });
}

/** `net` with provisioned and attached handsets, numbered from 1, at home in each of `homes`. */
export async function withPhones(net, ...homes) {
  const phones = [];
  for (const home of homes) {
    const phone = phoneIn(net, home, phones.length + 1);
    await phone.provision();
    await phone.attach();
    phones.push(phone);
  }
  return phones;
}

const running = [];

/** GSM networks, and the handsets A to E: at home in `homes`, or else in the first network. */
export async function startCores(networks = { [G]: {} }, homes = []) {
  const areas = [1, 2].map((id) => ({ id, callIds: { first: 1, last: 16383 } }));
  const entries = Object.entries(networks).map(([network, changes]) => [network, { kind: 'gsm', areas, ...changes }]);
  const net = await startDeployments(Object.fromEntries(entries));
  const [a, b, c, d, e] = await withPhones(net, ...[0, 1, 2, 3, 4].map((i) => homes[i] ?? entries[0][0]));
  running.push(net);
  return { net, a, b, c, d, e };
}

export const withChannels = (channels) => ({
  [G]: {
    areas: [
      { id: 1, callIds: { first: 1, last: 16383 }, channels },
      { id: 2, callIds: { first: 1, last: 16383 } },
    ],
  },
});

/** However a story ends, its handsets now fall silent: the timers must free everything, and the log must replay. */
afterEach(async () => {
  for (const net of running.splice(0)) {
    await net.heal();
    await net.wait(13 * 3600);
    net.expectAllFreed();
  }
});
