import { facility, field, fromBits } from './tetra-bits.ts';

// Written from the tables of EN 300 392-2 and EN 300 392-12-12, with no help from the codec.

export const attach = fromBits('001 0010 011 0 0 0');
export const attached = (ssi) => fromBits(`001 0101 011 1 1 ${field(ssi, 24)} 0000 0`);

/** Direct set-up of a duplex speech call. */
export const setup = (ssi) => fromBits(`010 00111 0000 0 1 00000000 0 0000 00 01 ${field(ssi, 24)} 0`);
/** The same, to a whole TSI. */
export const setupAbroad = (ssi, mcc, mnc) =>
  fromBits(`010 00111 0000 0 1 00000000 0 0000 00 10 ${field(ssi, 24)} ${field(mcc, 10)} ${field(mnc, 14)} 0`);
export const connect = (callId) => fromBits(`010 00010 ${field(callId, 14)} 0 1 0`);

const uInfo = (callId, ssPdu) => fromBits(`010 00101 ${field(callId, 14)} 0 1 0 ${facility(`00 001100 ${ssPdu} 0`)} 0`);
export const invoke = (callId) => uInfo(callId, '00111');
export const retrieve = (callId) => uInfo(callId, '01110');
export const interrogate = fromBits('010 10000 00 0001 00000001100 001100 00101 0 0');

/** D-INFO that resets T310: a hold makes it infinite, and a retrieval the default 30 minutes. */
const dInfo = (callId, timeout, rest) =>
  fromBits(`010 00101 ${field(callId, 14)} 1 0 1 0 1 ${timeout} 00000 ${rest} 0`);
export const invokeAck = (callId) => dInfo(callId, '0000', `000 ${facility('001100 01000 1 0')}`);
export const putOnHold = (callId) => dInfo(callId, '0000', '1 001011 00');
export const retrieveAck = (callId) => dInfo(callId, '1110', `000 ${facility('001100 01111 1 0')}`);
export const retrieved = (callId) => dInfo(callId, '1110', '1 001100 00');

/** The 14 bits after the protocol discriminator and the PDU type. */
export const callIdOf = ({ hex }) => parseInt(hex.slice(2, 6), 16) >> 2;

let lastSsi = 1000;

/** Provisions and attaches a subscriber who is new to the suite. */
export async function newSubscriber(node, station, subscription = { hold: true }) {
  const id = `204-1337-${++lastSsi}`;
  await node.api('PUT', `/v1/subscribers/${id}`, { body: subscription });
  await station.uplink(id, attach);
  return { id, ssi: lastSsi };
}

/** Two new subscribers in a call, both at this station: `[{ id, ssi, callId }, ...]`. */
export async function newCall(node, station, subscription) {
  const [a, b] = [await newSubscriber(node, station, subscription), await newSubscriber(node, station)];
  const answers = await station.uplink(a.id, setup(b.ssi));
  const parties = [a, b].map((party) => ({
    ...party,
    callId: callIdOf(answers.find(({ subscriber }) => subscriber === party.id)),
  }));
  await station.uplink(b.id, connect(parties[1].callId));
  return parties;
}
