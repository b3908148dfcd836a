// What the reference radio and the literal radio have in common.

export const isHeld = ({ phase, hold }): boolean =>
  phase === 'connected' && !['idle', 'SS_HOLD_invoked'].includes(hold);

export const heldCalls = (state) => state.calls.filter(isHeld);

export const currentCall = (state) => state.calls.find((call) => call.phase !== 'clearing' && !isHeld(call));

/** Its registration is under way, or its calls have yet to follow it. */
export const isOnTheMove = ({ registration, calls }): boolean =>
  registration === 'registering' || calls.some(({ restoring, timers }) => restoring || timers.change !== undefined);
