import type { AirLinkClient } from '#links/air';
import type { Bsc } from '../bsc/bsc.ts';
import { Switchboard } from '../speech/switchboard.ts';
import type { Surroundings } from '../surroundings.ts';
import { onSpeech } from './assignment.ts';
import { onDownlink } from './downlink.ts';
import type { Msc } from './msc.ts';
import { Paging } from './paging.ts';
import { onRegistration } from './registration.ts';
import { Station } from './station.ts';

/** An MSC that follows what the deployment says on this link. */
export function createMsc(link: AirLinkClient, bscs: Set<Bsc>, surroundings: Surroundings, hasSpeech: boolean): Msc {
  const station = new Station(link, surroundings.log);
  const paging = new Paging(surroundings, bscs, station);
  const msc: Msc = { contacts: new Map(), hasSpeech, paging, station, switchboard: new Switchboard() };
  const guarded = (subscriber: string, handle: () => void) => {
    try {
      // Only a TETRA network, named by mistake, has other subscribers.
      if (!/^\d{6,15}$/.test(subscriber)) throw new Error('The subscriber is not an IMSI');
      handle();
    } catch (err) {
      surroundings.log.error({ err, subscriber }, 'A frame from the deployment could not be handled');
    }
  };
  link.on('downlink', ({ subscriber, hex }) => guarded(subscriber, () => onDownlink(msc, subscriber, hex)));
  link.on('speech', ({ subscriber, speech }) => guarded(subscriber, () => onSpeech(msc, subscriber, speech)));
  link.on('registration', ({ subscriber, registration }) =>
    guarded(subscriber, () => onRegistration(msc, subscriber, registration)),
  );
  return msc;
}
