import type { LossEvent } from '#core/half-call';
import type { CallEvent } from './call/events.ts';
import type { GroupEvent } from './groups/events.ts';
import type { HoldEvent } from './hold/events.ts';
import type { InputEvent } from './inputs/events.ts';
import type { MigrationEvent } from './migration/events.ts';
import type { RegistrationEvent } from './registration/events.ts';
import type { RecoveryEvent } from './restored/events.ts';
import type { RoamingEvent } from './roaming/events.ts';

export type TetraEvent =
  | CallEvent
  | GroupEvent
  | HoldEvent
  | InputEvent
  | LossEvent
  | MigrationEvent
  | RecoveryEvent
  | RegistrationEvent
  | RoamingEvent;
