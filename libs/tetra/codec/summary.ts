import type { SsPdu } from './facility.ts';
import type { GroupIdentity } from './groups.ts';
import { formatItsi, type Address } from './identity.ts';
import type { DownlinkPdu, UplinkPdu } from './message.ts';
import { serviceName } from './ss.ts';
import * as values from './values.ts';

const { meaningsOf } = values;
const disconnectCause = meaningsOf(values.DisconnectCause);
const notification = meaningsOf(values.Notification);
const grant = meaningsOf(values.TransmissionGrant);
const updateType = meaningsOf(values.LocationUpdateType);
const acceptType = meaningsOf(values.LocationAcceptType);
const rejectCause = meaningsOf(values.RejectCause, 'other cause');
const status = {
  'U-MM STATUS': meaningsOf(values.StatusUplink, 'other'),
  'D-MM STATUS': meaningsOf(values.StatusDownlink, 'other'),
};
const failures = {
  'INTERROGATE ACK': meaningsOf(values.InterrogationFailure),
  'INVOKE ACK': meaningsOf(values.InvocationFailure),
  'RETRIEVE ACK': meaningsOf(values.RetrievalFailure),
};

const words = (...parts: (string | false | undefined)[]) => parts.filter(Boolean).join(' ');

function party(address: Address | { sna: number }, externalNumber?: string): string {
  if ('sna' in address) return `short number ${address.sna}`;
  const { ssi, extension } = address;
  const identity = extension === undefined ? String(ssi) : formatItsi({ ssi, extension });
  return externalNumber === undefined ? identity : `${externalNumber} via ${identity}`;
}

/** `+` is an attachment, and `-` a detachment or a refusal. */
function groupChange({ gssi, extension, vgssi, detachment }: GroupIdentity): string {
  return `${detachment === undefined ? '+' : '-'}${party({ ssi: gssi ?? vgssi ?? 0, extension })}`;
}

const GROUPS_NAMED = 3;
const groupChanges = (groups: GroupIdentity[] = []) =>
  groups.length > GROUPS_NAMED ? `${groups.length} groups` : words(...groups.map(groupChange));

function ssDetail(ss: SsPdu): string | undefined {
  switch (ss.pdu) {
    case 'INVOKE ACK':
    case 'RETRIEVE ACK':
    case 'INTERROGATE ACK':
      if (ss.cause !== undefined) return `failure: ${failures[ss.pdu](ss.cause)}`;
      if (ss.pdu !== 'INTERROGATE ACK') return 'success';
      return words(`${ss.calls.length} on hold`, ...ss.calls.map(({ callId }) => `#${callId}`));
    case 'LOCATION CHANGE':
      return [
        ...ss.changed.map(({ oldCallId, newCallId }) => `#${oldCallId} to #${newCallId}`),
        ...ss.lost.map((callId) => `#${callId} lost`),
      ].join(', ');
    case 'MIGRATION':
      return `${ss.callsOnHold} on hold`;
    case 'SS NOT SUPPORTED':
    case 'ISI PROBLEM':
      return serviceName(ss.ssType);
    case 'ACTION NOT SUPPORTED':
    case 'UNKNOWN SS':
      return `${serviceName(ss.ssType)} type ${ss.pduType}`;
    case 'MALFORMED SS':
      return `(${ss.fault}: ${ss.field})`;
    default:
      return undefined;
  }
}

/** An SS PDU in one line, such as `INVOKE ACK success`. */
export const summarizeSs = (ss: SsPdu): string => words(ss.pdu, ssDetail(ss));

function detail(pdu: UplinkPdu | DownlinkPdu): string | undefined {
  switch (pdu.pdu) {
    case 'U-SETUP':
      return `to ${party(pdu.calledParty, pdu.externalNumber)}`;
    case 'D-SETUP':
      return pdu.callingParty && `from ${party(pdu.callingParty, pdu.externalNumber)}`;
    case 'U-DISCONNECT':
    case 'U-RELEASE':
    case 'D-DISCONNECT':
    case 'D-RELEASE':
      return disconnectCause(pdu.cause);
    case 'D-TX GRANTED':
    case 'D-TX INTERRUPT':
      return pdu.grant === values.TransmissionGrant.granted ? undefined : `(${grant(pdu.grant)})`;
    case 'D-INFO':
    case 'D-CALL RESTORE':
      return words(
        pdu.newCallId !== undefined && `to #${pdu.newCallId}`,
        pdu.callStatus === values.CallStatus.queued && '(call queued)',
        // Beside a hold or a retrieval, the call time-out goes without saying.
        pdu.pdu === 'D-INFO' &&
          pdu.resetCallTimeout &&
          pdu.notification === undefined &&
          !pdu.facilities &&
          'time-out reset',
      );
    case 'U-LOCATION UPDATE DEMAND':
      return updateType(pdu.updateType);
    case 'D-LOCATION UPDATE ACCEPT':
      return acceptType(pdu.acceptType);
    case 'D-LOCATION UPDATE REJECT':
      return rejectCause(pdu.cause);
    case 'U-MM STATUS':
    case 'D-MM STATUS':
      return status[pdu.pdu](pdu.status);
    case 'U-ATTACH/DETACH GROUP IDENTITY':
    case 'D-ATTACH/DETACH GROUP IDENTITY':
      return pdu.groupReport ? 'report request' : groupChanges(pdu.groups);
    case 'D-ATTACH/DETACH GROUP IDENTITY ACK':
      return groupChanges(pdu.groups);
    case 'CMCE FUNCTION NOT SUPPORTED':
    case 'MM PDU/FUNCTION NOT SUPPORTED':
      return `type ${pdu.pduType}`;
    default:
      return undefined;
  }
}

export function summaryOf(pdu: UplinkPdu | DownlinkPdu): string {
  const parts = [words(pdu.pdu, 'callId' in pdu && `#${pdu.callId}`, detail(pdu))];
  if ('notification' in pdu && pdu.notification !== undefined) parts.push(notification(pdu.notification));
  if ('facilities' in pdu) parts.push(...(pdu.facilities ?? []).map(summarizeSs));
  return parts.join(' + ');
}
