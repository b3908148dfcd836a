import { inWords, type Wording } from '#core/half-call';
import type { ServiceEvent } from './events.ts';

export const serviceWords: Wording<ServiceEvent> = {
  ServiceAccepted: ['TS 24.008 4.5.1', () => "The handset's request for a connection was accepted"],
  ServiceRefused: ['TS 24.008 4.5.1', (e) => `A request for service was refused: ${inWords(e.reason)}`],
  LocationUpdateAnswered: [
    'TS 24.008 4.4.4',
    (e) => `The location update was ${e.cause === undefined ? 'accepted' : `rejected with cause ${e.cause}`}`,
  ],
};
