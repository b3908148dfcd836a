import { restoredWords, type Wording } from '#core/half-call';
import type { RecoveryEvent } from './events.ts';

export const recoveryWords: Wording<RecoveryEvent> = {
  ...restoredWords,
  TerminalRecalled: [undefined, (e) => `${e.station} had dealt with the handset in rows that a restore has lost`],
  WhereaboutsChecked: [undefined, (e) => `After a restore, the registration was checked with ${e.network}`],
  VisitEnded: [undefined, (e) => `Is no longer registered in ${e.network}`],
};
