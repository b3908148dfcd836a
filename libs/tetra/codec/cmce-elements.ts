import { readDigits, writeDigits } from './addresses.ts';
import type { Meaning } from './bit-reader.ts';
import {
  announced,
  flag,
  record,
  remainder,
  sized,
  uint,
  when,
  withDefault,
  type Element,
  type Rows,
} from './element.ts';
import { encodingRules, type Table, type Type3, type Type3Rows } from './optional-part.ts';
import * as values from './values.ts';

const { meaningsOf, oneOf } = values;

const elementName = oneOf(
  ...['reserved', 'DTMF', 'external subscriber number', 'facility', 'poll response addresses', 'temporary address'],
  'DM-MS address',
);
export const cmceTable = encodingRules((id) => (id === 15 ? 'proprietary' : elementName(id)));

type None = Record<never, never>;

/** A CMCE PDU: its type, its table in EN 300 392-2, and that table's rows. */
export const pdu = <T1 extends Rows = None, T2 extends Rows = None, T3 extends Type3Rows = None>(
  type: number,
  table: string,
  rows: Table<T1, T2, T3>,
) => ({ type, clause: `EN 300 392-2 table ${table}`, contents: cmceTable(rows) });

/** The call that the PDU is about. */
export const callId: Element<number> = {
  read: (reader) => (reader.progress.callId = reader.read('Call identifier', 14)),
  write: (writer, value) => writer.write('Call identifier', 14, value),
};

const duration =
  (timeouts: readonly (number | undefined)[], zero: string): Meaning =>
  (code) => {
    const timeout = timeouts[code];
    if (timeout === undefined) return code === 0 ? zero : 'reserved';
    return timeout > 60_000 ? `${timeout / 60_000} min` : `${timeout / 1000} s`;
  };

const zeroByDefault = (name: string, width: number, meaning?: Meaning) => withDefault(uint(name, width, meaning), 0);

export const newCallId = uint('New call identifier', 14);
export const callTimeout = zeroByDefault('Call time-out', 4, duration(values.CALL_TIMEOUTS, 'infinite'));
export const setupTimeout = zeroByDefault(
  'Call time-out, set-up phase',
  3,
  duration(values.SETUP_TIMEOUTS, 'predefined'),
);
export const resetCallTimeout = flag('Reset call time-out timer');
export const hook = flag('Hook method selection', 'direct', 'on/off hook');
export const duplex = flag('Simplex/duplex selection', 'simplex', 'duplex');
export const cause = uint('Disconnect cause', 5, meaningsOf(values.DisconnectCause));
export const notification = uint('Notification indicator', 6, meaningsOf(values.Notification));
export const callStatus = uint('Call status', 3, meaningsOf(values.CallStatus));
export const grant = uint('Transmission grant', 2, meaningsOf(values.TransmissionGrant));
export const txRequestForbidden = flag('Transmission request permission', 'allowed', 'not allowed');
export const ownership = flag('Call ownership', 'normal call', 'amalgamated call');
export const encrypted = flag('Encryption control', 'clear', 'end-to-end encrypted');
export const temporaryAddress = uint('Temporary address', 24);
export const areaSelection = zeroByDefault('Area selection', 4, (area) => (area === 0 ? 'not used' : 'SS-AS area'));
export const clir = zeroByDefault('CLIR control', 2, meaningsOf(values.ClirControl));
export const demandPriority = zeroByDefault('TX demand priority', 2, meaningsOf(values.DemandPriority));

export const priority = zeroByDefault('Call priority', 4, (level) => {
  if (level === 0) return 'not defined';
  if (level === 15) return 'emergency';
  return level >= 12 ? 'pre-emptive' : '';
});

const otherMayTransmit = flag('Request to transmit', 'this MS asks to transmit', 'the other MS may transmit');

/** True, as by default, if the sender asks to talk: that is a 0 on air. */
export const requestToTransmit: Element<boolean, boolean | undefined> = {
  read: (reader, siblings) => !otherMayTransmit.read(reader, siblings),
  write: (writer, value = true, siblings) => otherMayTransmit.write(writer, !value, siblings),
};

const circuitMode = oneOf(
  ...['speech', 'TCH/7.2', 'TCH/4.8 N=1', 'TCH/4.8 N=4', 'TCH/4.8 N=8', 'TCH/2.4 N=1', 'TCH/2.4 N=4', 'TCH/2.4 N=8'],
);

/** By default, a clear individual speech call. */
export const basicService = withDefault(
  record({
    circuitMode: zeroByDefault('Circuit mode type', 3, circuitMode),
    encrypted: flag('Encryption flag', 'clear', 'end-to-end encrypted'),
    communicationType: zeroByDefault('Communication type', 2, meaningsOf(values.CommunicationType)),
    speechService: when(
      (service) => !service.circuitMode,
      zeroByDefault('Speech service', 2, oneOf('TETRA speech', 'reserved', 'reserved', 'proprietary')),
    ),
    slotsPerFrame: when(
      (service) => Boolean(service.circuitMode),
      zeroByDefault('Slots per frame', 2, oneOf('1 slot', '2 slots', '3 slots', '4 slots')),
    ),
  }),
  {},
);

export type BasicService = ReturnType<typeof basicService.read>;

export const modify = record({ duplex, basicService });

export const externalNumber: Type3<string, string, false> = {
  id: 2,
  repeats: false,
  element: sized('External subscriber number', 11, {
    read: (reader) => readDigits(reader, reader.remaining >> 2),
    write: writeDigits,
  }),
};

/** The same in both directions. */
export const functionNotSupported = pdu(31, '14.33', {
  type1: {
    pduType: uint('Not-supported PDU type', 5),
    callId: announced('Call identifier present', callId),
    pointer: zeroByDefault('Function-not-supported pointer', 8, (bit) => (bit === 0 ? 'the whole PDU type' : '')),
    extract: when(
      ({ pointer }) => Boolean(pointer),
      sized('Received PDU extract', 8, remainder('Received PDU extract')),
    ),
  },
});
