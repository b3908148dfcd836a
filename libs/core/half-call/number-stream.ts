import { z } from 'zod';
import {
  type Address,
  Decision,
  type Event,
  type Input,
  type MailInput,
  type Message,
  Refusal,
  type Rules,
} from '#core/engine';
import { address, type CallMessage, callMessages } from './call-messages.ts';
import { readAs } from './message.ts';
import { isNumberStream, numberStream } from './numbering.ts';
import { describer, type Wording } from './wording.ts';

/*
 * A telephone number's stream knows only who owns the number. It passes a call's messages on to the owner, who answers
 * the sender directly. If there is no owner here, it tries the same number in each peer in turn. A peer with no owner
 * sends the whole message back, so the search needs no state, and a RELEASE takes the same way as its SETUP.
 */

const passedOn = z.discriminatedUnion('pdu', callMessages).and(z.object({ sender: address }));
const fromPeer = z.union([passedOn, z.object({ pdu: z.literal('NUMBER UNKNOWN'), call: z.string(), for: passedOn })]);

/** From a subscriber to their number, always within one network. */
export type Claim = { pdu: 'CLAIM NUMBER' } | { pdu: 'RETURN NUMBER' };

type NumberMessage = Claim | CallMessage | z.infer<typeof fromPeer>;

type NumberEvent =
  | { type: 'NumberAssigned' | 'NumberFreed'; owner: string }
  | { type: 'NumberTranslated'; call: string; owner: string }
  | { type: 'NumberSought'; call: string; network: string }
  | { type: 'NumberNotFound'; call: string };

type Replay = NonNullable<MailInput['replay']>;

type NumberDecision = Decision<{ owner?: string }, NumberEvent, NumberMessage>;

const wording: Wording<NumberEvent> = {
  NumberAssigned: [undefined, (e) => `The number was given to ${e.owner}`],
  NumberFreed: [undefined, (e) => `${e.owner} gave the number up`],
  NumberTranslated: [undefined, (e) => `A call to the number was passed on to ${e.owner}`],
  NumberSought: [undefined, (e) => `The number is not ours, so ${e.network} was asked`],
  NumberNotFound: [undefined, () => 'Nobody has the number'],
};
const describe = describer(wording);
export const NUMBER_EVENT_TYPES = describe.types;

const isNumberEvent = (event: Event): event is NumberEvent => Object.hasOwn(wording, event.type);

/** The peers whose `numbers` match, the longest prefix first. If none does, the peers that have no `numbers`. */
function peersFor({ context: { settings, subscriber } }: NumberDecision): string[] {
  const claims = settings.peers
    .flatMap(({ network, numbers = [] }) => numbers.map((prefix) => ({ network, prefix: numberStream(prefix) })))
    .filter(({ prefix }) => subscriber.startsWith(prefix))
    .sort((a, b) => b.prefix.length - a.prefix.length);
  const peers = claims.length > 0 ? claims : settings.peers.filter(({ numbers }) => !numbers?.length);
  return [...new Set(peers.map(({ network }) => network))];
}

function seek(d: NumberDecision, message: z.infer<typeof passedOn>, network: string | undefined): void {
  const { call, leg, sender } = message;
  if (network !== undefined) {
    d.record({ type: 'NumberSought', call, network }).post({ network, subscriber: d.context.subscriber }, message);
    return;
  }
  d.record({ type: 'NumberNotFound', call });
  if (message.pdu === 'SETUP') d.post(sender, { pdu: 'RELEASE', call, leg, reason: 'unknownNumber' });
}

function onMail(d: NumberDecision, message: NumberMessage, from: Address): void {
  const { owner } = d.state;
  const { subscriber: number, settings } = d.context;
  const { network } = settings;
  if (message.pdu === 'CLAIM NUMBER') {
    // Throwing drops every decision of this input, so the subscription that claimed the number is not stored either.
    if (owner !== undefined) throw new Refusal(`msisdn: ${number} belongs to ${owner}`, 'conflict');
    d.record({ type: 'NumberAssigned', owner: from.subscriber });
  } else if (message.pdu === 'RETURN NUMBER') {
    d.record({ type: 'NumberFreed', owner: from.subscriber });
  } else if (message.pdu === 'NUMBER UNKNOWN') {
    const peers = peersFor(d);
    const next = peers.includes(from.network) ? peers[peers.indexOf(from.network) + 1] : undefined;
    seek(d, { ...message.for, sender: { ...message.for.sender, network } }, next);
  } else {
    const { call } = message;
    // A peer may name only its own subscribers as the sender.
    const onward = { ...message, sender: 'sender' in message ? { ...message.sender, network: from.network } : from };
    if (owner !== undefined)
      d.record({ type: 'NumberTranslated', call, owner }).post({ network, subscriber: owner }, onward);
    else if (from.network === network) seek(d, onward, peersFor(d)[0]);
    else d.record({ type: 'NumberNotFound', call }).post(from, { pdu: 'NUMBER UNKNOWN', call, for: onward });
  }
}

/** After a restore, only the number's owner has anything to do with a message that came before. Nobody is sought again. */
function onReplay(d: NumberDecision, message: NumberMessage, from: Address, replay: Replay): void {
  const { owner } = d.state;
  if (owner === undefined || !('sender' in message)) return;
  const onward = { ...message, sender: { ...message.sender, network: from.network }, replay };
  d.record({ type: 'NumberTranslated', call: message.call, owner });
  d.post({ network: d.context.settings.network, subscriber: owner }, onward);
}

/** What a number has passed on, as if it had come straight from its sender. */
function direct<M extends Message>(input: Input<M>): Input<M> {
  if (input.kind !== 'mail' || !('sender' in input.message)) return input;
  const { sender, replay, ...message } = input.message as Message & { sender: Address; replay?: Replay };
  return { ...input, replay, from: sender, message: message as M };
}

/** Adds the streams of telephone numbers to the rules of subscribers. In a TETRA network they are the gateway. */
export function withNumbers<State extends object, E extends Event, M extends Message>(
  rules: Rules<State, E, M>,
): Rules<State, E, M> {
  // A number's view is always the empty one, so that no projection takes it for a subscriber.
  const blank = rules.view(rules.initial);
  const evolve = (state: State, event: NumberEvent): State => {
    if (event.type === 'NumberAssigned') return { ...rules.initial, owner: event.owner };
    return event.type === 'NumberFreed' ? rules.initial : state;
  };
  return {
    ...rules,
    decide(state, input, context) {
      if (!isNumberStream(context.subscriber)) return rules.decide(state, direct(input), context);
      if (input.kind !== 'mail') throw new Refusal(`${context.subscriber} is a telephone number, not a subscriber`);
      const d = new Decision<State, NumberEvent, M>(state, context, evolve);
      const decision = d as unknown as NumberDecision;
      const message = input.message as unknown as NumberMessage;
      if (input.replay) onReplay(decision, message, input.from, input.replay);
      else onMail(decision, message, input.from);
      return d.facts;
    },
    evolve: (state, event, at) => (isNumberEvent(event) ? evolve(state, event) : rules.evolve(state, event, at)),
    view: (state) => (state === rules.initial || 'owner' in state ? blank : rules.view(state)),
    isNeeded: (state) => 'owner' in state,
    describe: (event) => (isNumberEvent(event) ? describe(event) : rules.describe(event)),
    readMessage: (message, subscriber) =>
      isNumberStream(subscriber)
        ? (readAs(fromPeer, message, 'message') as unknown as M)
        : rules.readMessage(message, subscriber),
  };
}
