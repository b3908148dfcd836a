import type { Wording } from '#core/half-call';
import type { RestartEvent } from './events.ts';

export const restartWords: Wording<RestartEvent> = {
  StatusEnquired: ['TS 24.008 5.5.3.1', () => 'The handset may have restarted, and was asked whether it has the call'],
  EnquiryPlanned: [
    undefined,
    () => 'The handset registered in another area, and will be asked whether it has the call',
  ],
  EnquiryAnswered: ['TS 24.008 5.5.3.1', () => 'The handset still has the call'],
};
