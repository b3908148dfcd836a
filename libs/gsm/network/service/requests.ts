import {
  CpCause,
  encodeDownlink,
  explain,
  imsiIdentity,
  locationAreaOf,
  type Mobility,
  NO_TRANSACTION,
  RejectCause,
  ServiceType,
  type ShortMessage,
  type UplinkMessage,
  type Body,
  type DownlinkMessage,
} from '#gsm/codec';
import { onClassmark } from '../contact/classmark.ts';
import { type GsmDecision, reply } from '../decision.ts';
import { detach } from '../register/detach.ts';
import { fits, homesOf } from '../register/imsi.ts';
import { isAnswered } from '../state.ts';
import type { ServiceReason } from './events.ts';

// A station may do mobility management itself. What it passes up instead is answered here.

const OFFERED: number[] = [ServiceType.call, ServiceType.supplementaryService];

export const transmitMobility = (d: GsmDecision, body: Body<Mobility<DownlinkMessage>>): void =>
  void d.transmit(encodeDownlink({ ...body, ti: NO_TRANSACTION }));

/** The pattern spares every other message a second decoding. */
export const isLocationUpdate = (hex: string): boolean => /^05[048c]8/i.test(hex) && !explain('up', { hex }).error;

function accept(d: GsmDecision): void {
  transmitMobility(d.record({ type: 'ServiceAccepted' }), { message: 'CM SERVICE ACCEPT' });
}

function refuse(d: GsmDecision, reason: ServiceReason, cause: number): void {
  transmitMobility(d.record({ type: 'ServiceRefused', reason, cause }), {
    message: 'CM SERVICE REJECT',
    rejectCause: cause,
  });
}

/** TS 24.008 4.5.1.1 and 4.5.1.5. Cause 4 makes the handset register again. */
function onServiceRequest(d: GsmDecision, service: number): void {
  if (service === ServiceType.emergencyCall) accept(d);
  else if (!d.state.location) refuse(d, 'notRegistered', RejectCause.imsiUnknownInVlr);
  else if (OFFERED.includes(service)) accept(d);
  else refuse(d, 'notSupported', RejectCause.serviceOptionNotSupported);
}

/** 4.4.4.7. Cause 2 makes a handset give its SIM up, so only the SIM's own network says it. */
function updateRejectCause({ context: { subscriber, settings } }: GsmDecision): number {
  if (homesOf(subscriber, settings).length > 0) return RejectCause.networkFailure;
  return fits(subscriber, settings.network) ? RejectCause.imsiUnknownInHlr : RejectCause.plmnNotAllowed;
}

/** 4.4.4.6. Naming the IMSI makes the handset drop any TMSI, since we give none out. */
function answerLocationUpdate(d: GsmDecision): void {
  const { location } = d.state;
  const { subscriber, settings } = d.context;
  if (!location) {
    const cause = updateRejectCause(d);
    d.record({ type: 'LocationUpdateAnswered', cause });
    return transmitMobility(d, { message: 'LOCATION UPDATING REJECT', rejectCause: cause });
  }
  const locationArea = locationAreaOf(settings.network, location.area);
  d.record({ type: 'LocationUpdateAnswered' });
  transmitMobility(d, { message: 'LOCATION UPDATING ACCEPT', locationArea, identity: imsiIdentity(subscriber) });
}

export function onMobilityMessage(d: GsmDecision, message: Mobility<UplinkMessage>): void {
  const { location, calls } = d.state;
  const ssScreening = 'classmark2' in message ? message.classmark2?.ssScreening : undefined;
  const isNews = ssScreening !== undefined && location !== undefined && ssScreening !== location.ssScreening;
  if (isNews) onClassmark(d, ssScreening);
  switch (message.message) {
    case 'IMSI DETACH INDICATION':
      return detach(d);
    case 'LOCATION UPDATING REQUEST':
      return answerLocationUpdate(d);
    case 'CM SERVICE REQUEST':
      return onServiceRequest(d, message.serviceType);
    case 'CM RE-ESTABLISHMENT REQUEST':
      // 4.5.1.6: the handset has lost its channel in a call, and found another.
      return calls.some(isAnswered) ? accept(d) : refuse(d, 'unknownCall', RejectCause.callCannotBeIdentified);
    default:
      if (!isNews) d.ignore(`${message.message} needs no answer`);
  }
}

/** TS 24.011 9.2.3. There is no short message service, and CP-ERROR lets the handset say so at once. */
export function onShortMessage(d: GsmDecision, { message, ti }: ShortMessage<UplinkMessage>): void {
  if (message !== 'CP-DATA') return void d.ignore(`${message} needs no answer`);
  const cause = CpCause.messageTypeNotImplemented;
  reply(d.record({ type: 'ServiceRefused', reason: 'notSupported', cause }), ti, {
    message: 'CP-ERROR',
    cpCause: cause,
  });
}
