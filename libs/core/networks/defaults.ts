import type { Settings } from '#core/engine';
import { timersOf } from '#core/half-call';

/** A call identifier has 14 bits, and 0 is the dummy. */
export const CALL_IDS = { first: 1, last: 16_383 };

export const DEFAULT_HOLD: Settings['hold'] = {
  supported: true,
  maxHeld: 7,
  locationChange: true,
  migration: true,
  interrogation: true,
};

/** One area, no peers, and every option and timer as it is by default. */
export const defaultSettings = (network: string, kind: Settings['kind'] = 'tetra'): Settings => ({
  network,
  kind,
  areas: [{ id: 1, callIds: CALL_IDS }],
  hold: DEFAULT_HOLD,
  timers: timersOf(kind),
  peers: [],
});
