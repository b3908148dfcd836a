import { start } from '#core/half-call';
import { LocationAcceptType, LocationUpdateType, parseItsi, RejectCause } from '#tetra/codec';
import { dropAll } from '../call/clearing.ts';
import { isVisitor, lately, type TetraDecision, transmit } from '../decision.ts';
import { assignIdentifiers } from '../call/identifiers.ts';
import { recordGroups } from '../groups/attachment.ts';
import { groupsOnRegistering } from '../groups/registration.ts';
import { onRoamed } from '../roaming/location-change.ts';
import { afterMove, onUnnoticedMigration } from '../roaming/repeated-report.ts';
import type { LocationUpdate } from '../state.ts';
import { STAY_ALIVE } from './energy-saving.ts';

const { roaming, migrating, periodic, itsiAttach, restorationRoaming, restorationMigrating, demand } =
  LocationUpdateType;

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
  const stays = state.area === area && !state.registering;
  const confirms = stays && (updateType === periodic || updateType === roaming || updateType === restorationRoaming);
  // A visitor who has missed the answer to the second round.
  const repeats = stays && updateType === demand && isVisitor(context);

  if (state.area === undefined) {
    const migratedIn = from !== undefined || isVisitor(context);
    d.record(migratedIn ? { type: 'SubscriberMigratedIn', from, area } : { type: 'SubscriberAttached', area });
  } else if (roamed) {
    d.record({ type: 'SubscriberRoamed', from: state.area, area, restoreBy: start(context, 'restoration').due });
  } else if (confirms) {
    d.record({ type: 'LocationConfirmed' });
  } else if (repeats) {
    d.record({ type: 'AnswerRepeated', to: 'U-LOCATION UPDATE DEMAND' });
  } else {
    d.record({ type: 'SubscriberAttached', area });
  }
  answer(d, update, isMigration(update) || repeats ? LocationAcceptType.migrating : updateType);

  // A demand update is a visitor's second round or the answer to a command. A radio registered at home owes neither,
  // except after a restore.
  const unasked =
    updateType === demand && state.area !== undefined && !isVisitor(context) && !lately(context, state.soughtAt);
  if (unasked || !(keepsCalls(update) || confirms))
    return dropAll(d, updateType === itsiAttach ? 'detached' : 'restorationFailed');
  if (state.area !== undefined && updateType === restorationMigrating) onUnnoticedMigration(d);
  if (roamed) onRoamed(d);
  else assignIdentifiers(d);
  // A radio that asks for restoration has been away, if only to come straight back.
  const moved = roamed || updateType === restorationRoaming || updateType === restorationMigrating;
  if (moved && state.area !== undefined && !d.state.locationChange) afterMove(d);
}

function answer(d: TetraDecision, update: LocationUpdate, acceptType: number): void {
  const { ssi, extension } = parseItsi(d.context.subscriber);
  const judgement = groupsOnRegistering(d, update);
  transmit(d, {
    pdu: 'D-LOCATION UPDATE ACCEPT',
    acceptType,
    // A radio takes this SSI as its address, so a visitor gets none, and keeps the alias of the first round.
    ...(isVisitor(d.context) ? { extension } : { ssi }),
    energySavingInformation: update.asks?.energySavingMode === undefined ? undefined : STAY_ALIVE,
    groupAccept: update.asks?.groups && judgement.answer,
  });
  recordGroups(d, judgement);
}

export function reject(d: TetraDecision, { updateType }: LocationUpdate, reason: keyof typeof RejectCause): void {
  const cause = RejectCause[reason];
  d.record({ type: 'RegistrationRefused', reason, cause });
  // EN 300 392-2 16.4.1.1 b): a visitor's SSI alone may be another radio's too.
  const extension = isVisitor(d.context) ? parseItsi(d.context.subscriber).extension : undefined;
  transmit(d, { pdu: 'D-LOCATION UPDATE REJECT', updateType, cause, extension });
}
