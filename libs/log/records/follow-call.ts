import type { Row } from '#core/engine';
import { isNumberStream, legOf } from '#core/half-call';
import type { CallMessage, Leg, MovingHalf, Party, Release, TransitEvent } from '#core/half-call';
import type { OpenCall } from './open-call.ts';
import { opposite } from './presence.ts';

/** What a record needs of the events of either kind of network. */
type CallEvent =
  | { type: 'CallInitiated'; other: Party }
  | { type: 'CallOffered' }
  | { type: 'CallForwarded'; to: string }
  | { type: 'CallConnected'; answeredBy?: string }
  | { type: 'CallHeld' | 'CallRetrieved' | 'HeldByOtherParty' | 'RetrievedByOtherParty' }
  | { type: 'CallCleared' | 'CallRefused' | 'IncomingCallDropped'; reason: string }
  | { type: 'CallMigratedIn'; half: MovingHalf }
  | { type: 'CallMigratedOut'; leg: Leg }
  | { type: 'CallMigrationFailed'; leg: string }
  | TransitEvent;

/** The message that a row's decision was about, on its first row. */
const received = ({ input }: Row) => (input?.kind === 'mail' ? (input.message as CallMessage) : undefined);

function answer(call: OpenCall, row: Row): void {
  const message = received(row);
  const from = row.input?.kind === 'mail' ? row.input.from.subscriber : row.subscriber;
  const by = (message?.pdu === 'CONNECT' ? message.answeredBy : undefined) ?? from;
  call.answer ??= { at: row.at, by };
}

/** With no party here, the messages that pass through say what becomes of the call. */
function overhear(call: OpenCall, row: Row): void {
  const message = received(row);
  if (message?.pdu === 'CONNECT') answer(call, row);
  if (!message || !('holding' in message)) return;
  const sender = call.presence.sender(row.subscriber, legOf(message));
  if (sender) call.hear(sender, message.holding, row.at);
}

function release(call: OpenCall, row: Row, leg: string, reason: string): void {
  call.presence.release(row.subscriber, leg);
  if (call.presence.isEmpty) call.end(row, reason === 'pathCleared' ? 'migrated' : reason);
}

/** Brings a call up to one of its rows. */
export function followCall(call: OpenCall, row: Row): void {
  const { subscriber, at } = row;
  if (isNumberStream(subscriber)) return;
  const { presence } = call;
  const event = row.event as CallEvent;
  const role = presence.halves.get(subscriber);
  const message = received(row);
  call.streams.add(subscriber);
  if (message?.pdu === 'SETUP') call.offer(message, subscriber);
  switch (event.type) {
    case 'CallInitiated': {
      const setup = row.mail?.map((mail) => mail.message as CallMessage).find((sent) => sent.pdu === 'SETUP');
      call.parties.calling = { subscriber, number: setup?.calling.number };
      call.parties.called = event.other;
      call.priority = setup?.priority;
      presence.halves.set(subscriber, 'calling');
      break;
    }
    case 'CallOffered':
      presence.halves.set(subscriber, 'called');
      break;
    case 'CallForwarded':
      call.forwardedTo = event.to;
      call.ending = undefined;
      break;
    case 'CallConnected':
      answer(call, row);
      break;
    case 'CallHeld':
    case 'CallRetrieved':
      if (role) call.holds.set(role, event.type === 'CallHeld', at);
      break;
    case 'HeldByOtherParty':
    case 'RetrievedByOtherParty':
      if (role) call.hear(opposite(role), event.type === 'HeldByOtherParty', at);
      break;
    case 'CallCleared':
      if (presence.halves.delete(subscriber)) call.end(row, event.reason);
      break;
    case 'CallRefused':
    case 'IncomingCallDropped':
      call.end(row, event.reason);
      break;
    case 'CallMigratedIn':
      call.ending = undefined;
      call.join(subscriber, event.half, at);
      call.answer ??= { at, by: event.half.role === 'called' ? subscriber : event.half.other.subscriber };
      break;
    case 'CallMigratedOut':
      presence.halves.delete(subscriber);
      presence.passages.push({ subscriber, role, toUser: event.leg.name });
      break;
    case 'CallRouted':
      presence.passages.push({ subscriber, role: 'called', toUser: event.toUser.name });
      break;
    case 'MessageRelayed':
      overhear(call, row);
      break;
    case 'TransitRejoined':
      presence.rejoin(subscriber, event.leg, event.newLeg.name);
      break;
    case 'TransitReleased':
      release(call, row, event.leg, event.reason);
      break;
    case 'CallMigrationFailed':
      release(call, row, event.leg, (row.mail?.[0]?.message as Release).reason);
      break;
    case 'TransitClaimed':
  }
}
