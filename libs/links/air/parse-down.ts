import { type Fields, isObject, isWhole } from './fields.ts';
import type { NetworkFrame, NumberedFrame, RegistrationFrame, SpeechFrame } from './frames.ts';

function readRegistration({ accepted, reason, cause }: Fields): RegistrationFrame['registration'] | undefined {
  if (accepted === true) return { accepted };
  const refused = accepted === false && typeof reason === 'string' && isWhole(cause, 0);
  return refused ? { accepted, reason, cause } : undefined;
}

function readSpeech({ call, with: other, talker }: Fields): SpeechFrame['speech'] | undefined {
  if (typeof call !== 'string' || typeof other !== 'string') return undefined;
  const simplex = talker === 'self' || talker === 'other' || talker === 'none';
  return simplex ? { call, with: other, talker } : { call, with: other };
}

function parseNumbered(frame: Fields): NumberedFrame | undefined {
  const { seq, subscriber, hex, bits } = frame;
  if (typeof subscriber !== 'string' || !isWhole(seq, 1)) return undefined;
  if (typeof hex === 'string') return { seq, subscriber, hex, bits: isWhole(bits, 1) ? bits : undefined };
  const registration = isObject(frame.registration) && readRegistration(frame.registration);
  if (registration) return { seq, subscriber, registration };
  if (frame.speech === null) return { seq, subscriber, speech: null };
  const speech = isObject(frame.speech) && readSpeech(frame.speech);
  return speech ? { seq, subscriber, speech } : undefined;
}

/** Undefined for a frame that this release does not know: a station passes over it. */
export function parseNetworkFrame(frame: unknown): NetworkFrame | undefined {
  if (!isObject(frame)) return undefined;
  const numbered = parseNumbered(frame);
  if (numbered) return numbered;
  const { seq, ack, error, hello } = frame;
  if (isWhole(ack, 0)) return { ack };
  if (typeof error === 'string') return { error, seq: isWhole(seq, 1) ? seq : undefined };
  if (!isObject(hello) || typeof hello.network !== 'string' || !isWhole(hello.ack, 0)) return undefined;
  const { position } = isObject(hello.restored) ? hello.restored : {};
  const restored = isWhole(position, 0) ? { position } : undefined;
  return { hello: { network: hello.network, ack: hello.ack, restored } };
}
