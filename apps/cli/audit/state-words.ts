import type { HoldRecord, NetworkState, ToldHold } from '#log/audit';
import type { CallView } from '#core/engine';
import type { Times } from '../times.ts';

const PHASES = { setup: 'being set up', waiting: 'waiting', connected: 'connected', clearing: 'being cleared' };

function callLine({ call, callId, otherParty, phase, heldSince, heldByOther }: CallView, now: number, times: Times) {
  const standing = [
    ...(heldSince === undefined ? [] : [`holding since ${times.show(heldSince)}, for ${(now - heldSince) / 1000} s`]),
    ...(heldByOther ? ['held by the other party'] : []),
  ];
  return `    call ${call} (#${callId}) with ${otherParty}: ${standing.join('; ') || PHASES[phase]}`;
}

function holdLine({ subscriber, otherParty, from, seconds, outcome, cause }: HoldRecord, times: Times): string {
  const end = seconds === undefined ? ', and still does' : ` for ${seconds} s: ${outcome}${cause ? ` (${cause})` : ''}`;
  return `  ${times.show(from)}  ${subscriber} held ${otherParty}${end}`;
}

export function stateLines(
  { network, position, at, subscribers, holds = [], endings = [] }: NetworkState,
  times: Times,
) {
  if (position === 0) return [`${network} has no such rows.`];
  return [
    `${network} at ${times.show(at)}, after position ${position}:`,
    ...(subscribers.length === 0 ? ['  There is no call.'] : []),
    ...subscribers.flatMap(({ subscriber, area, visiting, calls }) => {
      const away = visiting === undefined ? 'not registered here' : `visiting ${visiting}`;
      return [
        `  ${subscriber}, ${area === undefined ? away : `in area ${area}`}`,
        ...calls.map((call) => callLine(call, Date.parse(at), times)),
      ];
    }),
    ...holds.map((hold) => holdLine(hold, times)),
    ...endings.map((ending) => `  ${times.show(ending.at)}  ${ending.subscriber}: ${ending.text}`),
  ];
}

export function toldHoldLine({ holder, held, call, from, to, outcome, cause }: ToldHold, times: Times): string {
  const who = `${holder ?? 'the other party'} held ${held ?? 'the other party'} in call ${call}`;
  const start = `  ${from === undefined ? 'Before these rows' : times.show(from)}  ${who}`;
  if (to === undefined) return `${start}, and none of these rows ends that`;
  const length = from === undefined ? `until ${times.show(to)}` : `for ${(to - from) / 1000} s`;
  return `${start} ${length}: ${outcome}${cause ? ` (${cause})` : ''}`;
}
