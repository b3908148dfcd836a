import type { BasicService } from '#tetra/codec';

/** Between half-calls, the basic service information travels as its eight bits (EN 300 392-2 14.8.2). */
export const packBasicService = (service: BasicService): number =>
  (service.circuitMode << 5) |
  (Number(service.encrypted) << 4) |
  (service.communicationType << 2) |
  (service.speechService ?? service.slotsPerFrame ?? 0);

export const unpackBasicService = (octet: number): BasicService => ({
  circuitMode: octet >> 5,
  encrypted: (octet & 0x10) !== 0,
  communicationType: (octet >> 2) & 3,
  [octet >> 5 === 0 ? 'speechService' : 'slotsPerFrame']: octet & 3,
});
