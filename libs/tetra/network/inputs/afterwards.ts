import { resumeTransmission } from '../call/transmission.ts';
import type { TetraDecision } from '../decision.ts';
import { completeLocationChange } from '../roaming/end-of-move.ts';

/** Runs after every input: whatever it was, something may have been waiting for it. */
export function afterwards(d: TetraDecision): void {
  completeLocationChange(d);
  for (const half of d.state.calls) resumeTransmission(d, half);
}
