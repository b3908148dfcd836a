import { extension, type Element } from './elements.ts';
import type { Reader } from './reader.ts';
import { wordsOf } from './values.ts';

/** What call control needs of a bearer capability: the elementary basic service group of the call. */
export type Bearer = 'speech' | 'facsimile' | 'dataAsync' | 'dataSync';

const Capability = { speech: 0, unrestrictedDigital: 1, audio: 2, facsimile: 3, other: 5, speechOrFacsimile: 7 };
const capabilityInWords = wordsOf(Capability);

/** Full rate; the data bearers are 9.6 kbit/s and transparent, with V.110 rate adaption. */
const CONTENTS: Record<Bearer, string> = {
  speech: 'a0',
  facsimile: 'a3b88120156380',
  dataAsync: 'a1b88921156380',
  dataSync: 'a1b88920156380',
};

function skipGroup(reader: Reader, name: string): void {
  let count = 1;
  while (count < reader.remaining && reader.peek(count - 1) < 0x80) count++;
  reader.octets(name, count);
}

/** TS 24.008 10.5.4.5. */
export const bearer: Element<Bearer> = {
  name: 'Bearer capability',
  read(reader) {
    const last = reader.bits('Extension', 1, extension);
    reader.bits('Radio channel requirement', 2);
    reader.bits('Coding standard', 1);
    reader.bits('Transfer mode', 1, (mode) => (mode ? 'packet' : 'circuit'));
    const capability = reader.bits('Information transfer capability', 3, capabilityInWords);
    if (!last && reader.remaining > 0) skipGroup(reader, 'Speech versions');
    if (capability === Capability.speech) return 'speech';
    if (capability === Capability.facsimile || capability === Capability.speechOrFacsimile) return 'facsimile';
    skipGroup(reader, 'Structure and duplex mode');
    skipGroup(reader, 'Rate adaption and signalling access');
    reader.bits('Extension', 1, extension);
    reader.bits('Layer 1 identity and protocol', 6);
    return reader.bits('Asynchronous', 1, (bit) => (bit ? 'asynchronous' : 'synchronous')) ? 'dataAsync' : 'dataSync';
  },
  write: (service) => CONTENTS[service],
};
