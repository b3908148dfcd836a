import { CALLS } from './calls.ts';
import { CONFORMANCE } from './conformance.ts';
import { RESTARTS } from './restarts.ts';

/** In the order in which they are played, on one rig. Each needs the first. */
export const STORIES = { ...CALLS, ...RESTARTS, ...CONFORMANCE };
