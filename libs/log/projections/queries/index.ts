export { countCalls, halfCallOf, listHeldCalls, listTimers, timerOf } from './activity.ts';
export { CALL_STATES } from './call-details.ts';
export { findCall, listCalls } from './calls.ts';
export { listCounts } from './counts.ts';
export { holdersOf } from './holders.ts';
export { identifierAt, listAreas, listIdentifiers } from './identifiers.ts';
export { subscriptionsOf } from './identities.ts';
export { iso, pageOf } from './page.ts';
export { countSubscribers, eventsAround, listSubscribers, WHEREABOUTS } from './subscribers.ts';
