export { calls, clear, heldCalls, holders, load } from './calls.ts';
export { counts, events, migrations, subscriberEvents } from './events.ts';
export { follow } from './follow.ts';
export { importFleet } from './import.ts';
export { areas, identifiers, status, timers } from './network.ts';
export { discardParked, listParked, peers, retryParked } from './peers.ts';
export { reload } from './reload.ts';
export { listSubscribers, setSubscriber, showSubscriber, withdrawSubscriber } from './subscribers.ts';
