import { restoredWords, type Wording } from '#core/half-call';
import type { RecoveryEvent } from './events.ts';

// prettier-ignore
export const recoveryWords: Wording<RecoveryEvent> = {
  ...restoredWords,
  CallEnquired: ['EN 300 392-2 14.5.6.5.2', () => 'After a restore, the radio was asked whether it has the call'],
  TerminalRecalled: [undefined, (e) => `${e.station} had dealt with the radio in rows that a restore has lost`],
  WhereaboutsChecked: [undefined, (e) => `After a restore, the registration was checked with ${e.network}`],
  RadioSought: ['EN 300 392-2 16.4.3', () => 'After a restore, was told to register'],
};
