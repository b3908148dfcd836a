import {
  CallState,
  Cause,
  describeCause,
  explain,
  HoldState,
  Location,
  MultipartyState,
  wordsOf,
  type Body,
  type DownlinkMessage,
  type UplinkMessage,
} from '#gsm/codec';
import { INSTRUCTIONS, type Action } from './device.ts';
import { Failure, type CallName, type Simulator } from './simulator.ts';

/** A row of an "expected sequence". `-->` is from the handset (UE) to the simulator (SS). */
export interface Step {
  direction: 'UE' | 'SS' | '-->' | '<--';
  message: string;
  comment: string;
  /** Throws `Failure` if the handset falls short. */
  play(simulator: Simulator): void | Promise<void>;
}

export interface TestCase {
  id: string;
  title: string;
  /** Where the sequence comes from. */
  source: string;
  /** Brings the handset to the initial conditions. */
  preamble: Step[];
  steps: Step[];
  requirements: { text: string; steps: number[] }[];
}

const holdInWords = wordsOf(HoldState);
const multipartyInWords = wordsOf(MultipartyState);

export const causeOf = (value: number) => ({ value, location: Location.publicNetworkLocal });

export const user = (action: Action): Step => ({
  direction: 'UE',
  message: '',
  comment: INSTRUCTIONS[action],
  async play(simulator) {
    // The call only sets the scene, so it may be made early.
    if (action !== 'call') await simulator.expectSilence();
    simulator.device.act(action);
  },
});

export const send = (call: CallName, body: Body<DownlinkMessage>): Step => ({
  direction: '<--',
  message: body.message,
  comment: `Call ${call}${'cause' in body && body.cause ? `, cause ${describeCause(body.cause.value)}` : ''}`,
  play: (simulator) => simulator.send(call, body),
});

export const receive = (call: CallName, name: UplinkMessage['message'], cause?: number): Step => ({
  direction: '-->',
  message: name,
  comment: `Call ${call}${cause === undefined ? '' : `, cause ${describeCause(cause)}`}`,
  async play(simulator) {
    const { message } = await simulator.expect(call, name);
    const given = 'cause' in message ? message.cause?.value : undefined;
    if (cause === undefined || given === cause) return;
    throw new Failure(given === undefined ? 'it has no cause' : `the cause is ${describeCause(given)}`);
  },
});

export const speechSetup = (call: CallName): Step => ({
  ...receive(call, 'SETUP'),
  async play(simulator) {
    const { bearer } = (await simulator.expect(call, 'SETUP')).message;
    if (bearer !== 'speech') throw new Failure(`the call is for ${bearer}, not for telephony (TS11)`);
  },
});

function checkAuxiliaryStates(
  hex: string,
  given: { hold: number; multiparty: number } | undefined,
  hold: number,
): void {
  if (hold === HoldState.idle) {
    // The decoder passes over a malformed optional element, which is still not an omitted one.
    if (!explain('up', { hex }).fields.some(({ name }) => name.startsWith('Auxiliary states'))) return;
    throw new Failure(`the auxiliary states are not omitted${given ? `: hold is "${holdInWords(given.hold)}"` : ''}`);
  }
  if (!given) throw new Failure('the auxiliary states are missing');
  if (given.hold !== hold) throw new Failure(`the hold auxiliary state is "${holdInWords(given.hold)}"`);
  if (given.multiparty !== MultipartyState.idle) {
    throw new Failure(`the multiparty auxiliary state is "${multipartyInWords(given.multiparty)}"`);
  }
}

/** TS 24.008 10.5.4.6 forbids other codings. The decoder reads them all as U10, as a network must. */
function checkCoding(hex: string): void {
  const coding = explain('up', { hex }).fields.find(({ name }) => name === 'Call state: coding standard')?.meaning;
  if (coding !== 'GSM') throw new Failure(`the call state is in the ${coding} coding, not in that of GSM`);
}

/** Two steps: STATUS ENQUIRY, and the STATUS that must answer it. */
export const verifyState = (call: CallName, hold: number, state: number = CallState.active): Step[] => [
  send(call, { message: 'STATUS ENQUIRY' }),
  {
    direction: '-->',
    message: 'STATUS',
    comment: `Call ${call}, state U${state}, ${hold === HoldState.idle ? 'no auxiliary state' : `"${holdInWords(hold)}"`}`,
    async play(simulator) {
      const { hex, message } = await simulator.expect(call, 'STATUS');
      if (message.cause.value !== Cause.responseToStatusEnquiry) {
        throw new Failure(`the cause is ${describeCause(message.cause.value)}, so it does not answer the enquiry`);
      }
      checkCoding(hex);
      if (message.callState !== state) throw new Failure(`the call state is U${message.callState}`);
      checkAuxiliaryStates(hex, message.auxiliaryStates, hold);
    },
  },
];

export const verifyTrafficChannel = (through: boolean): Step => ({
  direction: 'SS',
  message: '',
  comment: `The traffic channel is ${through ? 'through connected in both directions' : 'not connected'}`,
  async play({ device }) {
    const channel = await device.trafficChannel();
    if (!channel) throw new Failure('the traffic channel was not reported');
    const wrong = (['uplink', 'downlink'] as const).filter((direction) => channel[direction] !== through);
    if (wrong.length > 0)
      throw new Failure(`speech ${through ? 'does not pass' : 'passes'} on the ${wrong.join(' and the ')}`);
  },
});
