import type { Address, AirMessage, Input, Message, Settings } from '#core/engine';
import * as gsm from '#gsm/codec';
import { inWords } from '#core/half-call';
import * as tetra from '#tetra/codec';
import { nameOf } from './captions.ts';

/** What a terminal sends: a message, or in GSM its registration or its classmark. */
export type Uplink = AirMessage | { attach: object } | { classmark: { ssScreening: number } };

export function summarizeAir(kind: Settings['kind'], direction: 'up' | 'down', message: Uplink): string {
  if ('attach' in message) return 'ATTACH';
  if ('classmark' in message) return `CLASSMARK, SS screening ${message.classmark.ssScreening}`;
  return (kind === 'tetra' ? tetra : gsm).summarize(direction, message);
}

function summarizeSs(ss: unknown): string {
  try {
    return tetra.summarizeSs(tetra.decodeSs(ss as AirMessage));
  } catch {
    return 'an unreadable SS PDU';
  }
}

/** A parked message is logged as it came, so nothing about its shape is taken for granted. */
export function summarizeMail(message: Message | undefined): string {
  const { pdu, reason, holding, half, ss, returnError } = { ...message } as Record<string, unknown>;
  const callId = (half as { callId?: unknown } | undefined)?.callId;
  const head = [
    typeof pdu === 'string' ? pdu : 'An unreadable message',
    typeof callId === 'number' && `#${callId}`,
    typeof reason === 'string' && inWords(reason),
    typeof holding === 'boolean' && (holding ? '(on hold)' : '(not on hold)'),
  ];
  const parts = [head.filter(Boolean).join(' '), ss !== undefined && summarizeSs(ss), !!returnError && 'ReturnError'];
  return parts.filter(Boolean).join(' + ');
}

/** An input that is drawn as a note. */
export function summarizeInput(input: Exclude<Input, { kind: 'air' }>, label: (id: string) => string): string {
  switch (input.kind) {
    case 'timer':
      return `Timer ${input.name} expired`;
    case 'loss':
      return input.lost === 'paging' ? `${input.station} paged in vain` : `${input.station} lost contact`;
    case 'reset':
      return `${input.station} lost all its terminals`;
    case 'forgotten':
      return `${input.station} recalled what a restore had lost`;
    case 'restored':
      return `The log of ${label(input.network)} was restored`;
    case 'identifierFreed':
      return 'A call identifier became free';
    case 'operator':
      return `${input.by} ordered: ${inWords(input.action)}`;
    case 'mail': {
      // A telephone number passes a message on with the name of its sender.
      const { sender = input.from }: Message & { sender?: Address } = input.message;
      return `${summarizeMail(input.message)} from ${nameOf(sender, label)}`;
    }
  }
}
