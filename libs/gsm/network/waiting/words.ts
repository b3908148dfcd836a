import { inWords, type Wording } from '#core/half-call';
import type { WaitingEvent } from './events.ts';

const listed = (groups: string[]) => groups.map(inWords).join(', ') || 'no service';

export const waitingWords: Wording<WaitingEvent> = {
  CallWaitingActivated: ['03.83 1.1.1', (e) => `Call waiting was activated for ${listed(e.groups)}`],
  CallWaitingDeactivated: ['03.83 1.1.2', (e) => `Call waiting was deactivated for ${listed(e.groups)}`],
  CallWaitingInterrogated: [
    '03.83 1.1.3',
    (e) => `The user was told that call waiting is active for ${listed(e.active)}`,
  ],
  ControlRequested: ['03.83 1.1', () => 'A change to call waiting was passed to the HLR'],
  ControlConcluded: [
    '03.83 1.1',
    (e) => (e.reason ? `The change failed: ${inWords(e.reason)}` : 'The HLR made the change'),
  ],
};
