import { start } from '#core/half-call';
import { LocationAcceptType, LocationUpdateType, parseItsi, RejectCause } from '#tetra/codec';
import { dropAll } from '../call/clearing.ts';
import { isVisitor, type TetraDecision, transmit } from '../decision.ts';
import { assignIdentifiers } from '../call/identifiers.ts';
import { onRoamed, repeatLocationChange } from '../roaming/location-change.ts';
import type { LocationUpdate } from '../state.ts';

const { migrating, periodic, itsiAttach, restorationRoaming, restorationMigrating, demand } = LocationUpdateType;

/** With any other type of update, the radio says that it has no calls (5.4.1.1.1). */
export const keepsCalls = ({ updateType }: LocationUpdate): boolean =>
  updateType === restorationRoaming ||
  updateType === restorationMigrating ||
  updateType === periodic ||
  updateType === demand;

export const isMigration = ({ updateType }: LocationUpdate): boolean =>
  updateType === migrating || updateType === restorationMigrating;

/** Registers the subscriber in an area of this SwMI. `from` is the SwMI where they were, if it is known. */
export function accept(d: TetraDecision, update: LocationUpdate, from?: string): void {
  const { area, updateType } = update;
  const { state, context } = d;
  const roamed = state.area !== undefined && state.area !== area;

  if (state.area === undefined) {
    const migratedIn = from !== undefined || isVisitor(context);
    d.record(migratedIn ? { type: 'SubscriberMigratedIn', from, area } : { type: 'SubscriberAttached', area });
  } else if (roamed) {
    d.record({ type: 'SubscriberRoamed', from: state.area, area, restoreBy: start(context, 'restoration').due });
  } else if (updateType === periodic && !state.registering) {
    d.record({ type: 'LocationConfirmed' });
  } else {
    d.record({ type: 'SubscriberAttached', area });
  }
  const { ssi, extension } = parseItsi(context.subscriber);
  const acceptType = isMigration(update) ? LocationAcceptType.migrating : updateType;
  transmit(d, {
    pdu: 'D-LOCATION UPDATE ACCEPT',
    acceptType,
    ssi,
    extension: isVisitor(context) ? extension : undefined,
  });

  // A demand update is a visitor's second round or the answer to a command. A radio registered at home owes neither.
  const unasked = updateType === demand && state.area !== undefined && !isVisitor(context);
  if (unasked || !keepsCalls(update)) return dropAll(d, updateType === itsiAttach ? 'detached' : 'restorationFailed');
  if (state.area !== undefined && updateType === restorationMigrating && !state.locationChange) repeatLocationChange(d);
  if (roamed) onRoamed(d);
  else assignIdentifiers(d);
}

export function reject(d: TetraDecision, { updateType }: LocationUpdate, reason: keyof typeof RejectCause): void {
  const cause = RejectCause[reason];
  d.record({ type: 'RegistrationRefused', reason, cause });
  transmit(d, { pdu: 'D-LOCATION UPDATE REJECT', updateType, cause });
}
