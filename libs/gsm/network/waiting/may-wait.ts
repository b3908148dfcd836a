import type { Bearer } from '#gsm/codec';
import { liveCalls, type Subscriber } from '../state.ts';

/** MAF013, and 03.83 1.2.1: a call may wait if all the others are connected. So a second one cannot. */
export const mayWait = (state: Subscriber, bearer: Bearer): boolean =>
  state.subscription?.callWaiting.active.includes(bearer) === true &&
  liveCalls(state).every(({ phase }) => phase === 'active');
