import type { Row } from '#core/engine';
import type { NumberedFrame, Want } from '#links/air';

/** What a row has for a station: its downlink, and those of its notices that the station has asked for. */
export function framesOf(row: Row, station: string, wants: readonly Want[] = []): NumberedFrame[] {
  const { position: seq, subscriber, air, notices = [] } = row;
  const frames: NumberedFrame[] = air?.station === station ? [{ seq, subscriber, hex: air.hex, bits: air.bits }] : [];
  for (const notice of notices) {
    if (notice.station !== station || !wants.includes('speech' in notice ? 'speech' : 'registration')) continue;
    if ('speech' in notice) frames.push({ seq, subscriber, speech: notice.speech });
    else frames.push({ seq, subscriber, registration: notice.registration });
  }
  return frames;
}
