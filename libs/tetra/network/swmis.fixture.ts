import { addressOf, decodeDownlink, encodeUplink, homeNetwork, summarize } from '#tetra/codec';
import { startDeployments } from '../../core/networks/deployments.fixture.ts';

export const [X, Y, Z, W] = ['204-1', '262-2', '232-3', '228-4'];

/** Areas whose identifiers do not overlap, so that a test can tell where one comes from. */
export const area = (id, first, last = first + 99, channels = undefined) => ({
  id,
  callIds: { first, last },
  channels,
});

/**
 * SwMIs on the real engine and a virtual clock, and radios with no mind of their own: the test sends each PDU.
 * `networks` maps each network to the settings that differ from the default.
 */
export async function startSwmis(networks = { [X]: {} }) {
  const areas = [area(1, 1), area(2, 1)];
  const net = await startDeployments(
    Object.fromEntries(Object.entries(networks).map(([network, changes]) => [network, { areas, ...changes }])),
  );
  const order = (subscriber, action, network = homeNetwork(subscriber)) => net.order(subscriber, action, network);
  let count = 0;

  function radioFor(subscriber) {
    const radio = net.terminal(subscriber, homeNetwork(subscriber));
    count++;
    return Object.assign(radio, {
      /** Sends a PDU, and returns all that the radio has heard since it last looked. */
      async send(pdu) {
        expect(await radio.raw(encodeUplink(pdu))).toMatchObject({ status: 'stored' });
        return radio.heard();
      },
      heard: () => radio.inbox.splice(0).map((message) => summarize('down', message)),
      last: () => decodeDownlink(radio.inbox.at(-1)),
      held: () => radio.view().calls.flatMap((call) => (call.heldSince === undefined ? [] : call.callId)),
      provision: (subscription) => order(subscriber, { action: 'provision', subscription }),
      update: (updateType) => radio.send({ pdu: 'U-LOCATION UPDATE DEMAND', updateType }),
      hold: (callId) => radio.send({ pdu: 'U-INFO', callId, facilities: [{ pdu: 'INVOKE' }] }),
      retrieve: (callId, pdu = 'U-INFO') => radio.send({ pdu, callId, facilities: [{ pdu: 'RETRIEVE' }] }),
      interrogate: () => radio.send({ pdu: 'U-FACILITY', facilities: [{ pdu: 'INTERROGATE' }] }),
      hangUp: (callId, cause = 1) => radio.send({ pdu: 'U-DISCONNECT', callId, cause }),
      talk: (callId) => radio.send({ pdu: 'U-TX DEMAND', callId }),
      cease: (callId) => radio.send({ pdu: 'U-TX CEASED', callId }),
      restore: (callId) => radio.send({ pdu: 'U-CALL RESTORE', callId, otherParty: { ssi: 1 }, basicService: {} }),
      dial: (other, options) =>
        radio.send({
          pdu: 'U-SETUP',
          duplex: true,
          calledParty: addressOf(other.subscriber, radio.network),
          ...options,
        }),
      /** Sets a call up, and returns the caller's identifier and the called user's. */
      async call(other, options) {
        await radio.dial(other, options);
        const { callId, duplex } = other.last();
        await other.send({ pdu: 'U-CONNECT', callId, duplex });
        const connect = radio.last();
        expect(connect.pdu).toBe('D-CONNECT');
        radio.heard();
        return [connect.callId, callId];
      },
      /** Calls each in turn and holds the call. */
      async holdCallsTo(...others) {
        for (const other of others) {
          await radio.hold((await radio.call(other))[0]);
          other.heard();
        }
      },
      roam(to, updateType = 4) {
        radio.area = to;
        return radio.update(updateType);
      },
      async migrate(network, updateType = 5) {
        Object.assign(radio, { network, area: 1 });
        const heard = await radio.update(updateType);
        return heard.at(-1) === 'D-LOCATION UPDATE PROCEEDING' ? radio.update(6) : heard;
      },
    });
  }

  return {
    ...net,
    swmis: net.deployments,
    order,
    stranger: radioFor,
    /** Provisioned and attached radios, numbered from 1001 across the networks. */
    async radios(...homes) {
      const made = [];
      for (const home of homes) {
        const radio = radioFor(`${home}-${1001 + count}`);
        await radio.provision({ hold: true });
        await radio.update(3);
        made.push(radio);
      }
      return made;
    },
  };
}

/** Bits as the standards' tables give them, with spaces between the fields. */
export function bits(text) {
  const digits = text.replaceAll(' ', '');
  const octets = digits.padEnd(Math.ceil(digits.length / 8) * 8, '0').match(/.{8}/g);
  return { hex: Buffer.from(octets.map((octet) => parseInt(octet, 2))).toString('hex'), bits: digits.length };
}

/** Four SwMIs, whose identifiers start at 101 in X, 201 in Y, 301 in Z and 401 in W. A is at home in X, B and C in Y. */
export async function startFourSwmis(changes = {}) {
  const networks = [X, Y, Z, W].map((network, i) => [
    network,
    { areas: [area(1, 101 + 100 * i)], ...changes[network] },
  ]);
  const net = await startSwmis(Object.fromEntries(networks));
  const [a, b, c] = await net.radios(X, Y, Y);
  /** B holds a call with A (201 to 101), and the ISI is quiet. */
  const heldWithA = () => b.holdCallsTo(a).then(net.isi);
  return { net, a, b, c, heldWithA };
}

/** Sends bits, and expects exactly these in answer. */
export async function exchange(radio, uplink, ...downlinks) {
  expect(await radio.raw(typeof uplink === 'string' ? bits(uplink) : uplink)).toMatchObject({ status: 'stored' });
  expect(radio.inbox.splice(0)).toMatchObject(downlinks.map(bits));
}
