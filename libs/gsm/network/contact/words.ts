import { lossWords, type Wording } from '#core/half-call';
import type { ContactEvent } from './events.ts';

export const contactWords: Wording<ContactEvent> = {
  ...lossWords,
  ClassmarkReceived: ['TS 24.008 10.5.1.6', (e) => `The handset's SS screening indicator is ${e.ssScreening}`],
  HlrOverdue: [undefined, () => 'The HLR has not answered in time, so the registration is refused for now'],
};
