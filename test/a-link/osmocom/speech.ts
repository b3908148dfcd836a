import { setTimeout as sleep } from 'node:timers/promises';
import type { Phone } from './phone.ts';

/** GSM 06.10 in RTP (RFC 3551 4.5.8): a frame of 33 octets each 20 ms, whose first four bits are 1101. */
const FRAME = { octets: 33, ms: 20, signature: 0xd0 };
const FRAMES_A_TRIAL = 50;
/** The BTS drops a frame that a busy machine makes late, so a voice is heard if a fair part of it comes through. */
const ENOUGH = 15;

/** By name, whom each phone hears. One that hears nobody is left out. */
export type Hearing = Record<string, string>;

const frameOf = ({ name }: Phone) => Buffer.concat([Buffer.of(FRAME.signature), Buffer.alloc(FRAME.octets - 1, name)]);

/** Every phone talks for a second, whatever the state of its calls: it is for the network to keep them apart. */
export async function talk(phones: Phone[]): Promise<Hearing> {
  const ears = phones.map((phone) => {
    const frames: Buffer[] = [];
    const listener = (frame: Buffer) => frames.push(frame);
    phone.radio.on('speech', listener);
    return { phone, frames, listener };
  });
  const start = performance.now();
  for (let sent = 1; sent <= FRAMES_A_TRIAL; sent++) {
    for (const phone of phones) phone.radio.speak(frameOf(phone));
    await sleep(start + sent * FRAME.ms - performance.now());
  }

  const hearing: Hearing = {};
  for (const { phone, frames, listener } of ears) {
    phone.radio.off('speech', listener);
    const voices = phones.flatMap((speaker) => {
      const count = frames.filter((frame) => frame.equals(frameOf(speaker))).length;
      return count === 0 ? [] : count < ENOUGH ? `${count} frames of ${speaker.name}` : speaker.name;
    });
    if (voices.length > 0) hearing[phone.name] = voices.join(' and ');
  }
  return hearing;
}
