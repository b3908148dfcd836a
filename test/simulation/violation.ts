export type Check =
  | 'limit'
  | 'identifiers'
  | 'one active call'
  | 'channels'
  | 'projections'
  | 'deciding again'
  | 'no exception'
  | 'nothing parked'
  | 'calls kept'
  | 'right call'
  | 'one identifier'
  | 'told'
  | 'speech'
  | 'both halves'
  | 'whereabouts'
  | 'agreement'
  | 'restores'
  | 'delivery'
  | 'nothing left';

/** `how` has no names or numbers in it, so that a shrunk story can be seen to fail in the same way. */
export class Violation extends Error {
  constructor(
    readonly check: Check,
    readonly how: string,
    details: string,
  ) {
    super(`${check}: ${how} (${details})`);
  }
}
