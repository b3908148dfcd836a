import {
  Cause,
  CpCause,
  type DownlinkMessage,
  imsiIdentity,
  isMobility,
  isShortMessage,
  Location,
  locationAreaOf,
  NO_TRANSACTION,
  Protocol,
  RejectCause,
  replyTi,
  ServiceType,
  type UplinkMessage,
} from '#gsm/codec';
import { type Device, TEST_NETWORK } from './device.ts';

/** Something that a real phone says beside the test, and the answer that lets it go on. */
export interface Aside {
  answer?: DownlinkMessage;
}

const JUDGED: number[] = [Protocol.callControl, Protocol.supplementaryServices];
const CALLS: number[] = [ServiceType.call, ServiceType.emergencyCall];
const NOT_AVAILABLE = { value: Cause.serviceNotAvailable, location: Location.publicNetworkLocal };

/** Whether octets that cannot be decoded count against the handset. Measurement reports, for example, do not. */
export const isJudged = (hex: string): boolean => JUDGED.includes(parseInt(hex.charAt(1), 16));

function answerTo(message: UplinkMessage, { subscriber, area }: Device): DownlinkMessage | undefined {
  const ti = replyTi(message.ti);
  switch (message.message) {
    case 'LOCATION UPDATING REQUEST': {
      const [locationArea, identity] = [locationAreaOf(TEST_NETWORK, area % 2 ** 16), imsiIdentity(subscriber)];
      return { message: 'LOCATION UPDATING ACCEPT', ti: NO_TRANSACTION, locationArea, identity };
    }
    case 'CM SERVICE REQUEST':
      return CALLS.includes(message.serviceType)
        ? { message: 'CM SERVICE ACCEPT', ti: NO_TRANSACTION }
        : { message: 'CM SERVICE REJECT', ti: NO_TRANSACTION, rejectCause: RejectCause.serviceOptionNotSupported };
    case 'CM RE-ESTABLISHMENT REQUEST':
      return { message: 'CM SERVICE ACCEPT', ti: NO_TRANSACTION };
    case 'CP-DATA':
      return { message: 'CP-ERROR', ti, cpCause: CpCause.messageTypeNotImplemented };
    // Many phones ask for their forwarding settings as soon as they have registered.
    case 'REGISTER':
      return { message: 'SS RELEASE COMPLETE', ti, cause: NOT_AVAILABLE };
    // A user who holds by keying 2 and SEND sends the 2 as a tone first.
    case 'START DTMF':
      return { message: 'START DTMF ACKNOWLEDGE', ti, key: message.key };
    case 'STOP DTMF':
      return { message: 'STOP DTMF ACKNOWLEDGE', ti };
    default:
      return undefined;
  }
}

/** Undefined for a message that the test must judge, as it must a detach in the middle of a call. */
export function asAside(message: UplinkMessage, device: Device, inCall: boolean): Aside | undefined {
  if (message.message === 'IMSI DETACH INDICATION' && inCall) return undefined;
  const answer = answerTo(message, device);
  const isAside =
    answer ?? (isMobility(message) || isShortMessage(message) || message.message === 'SS RELEASE COMPLETE');
  return isAside ? { answer } : undefined;
}
