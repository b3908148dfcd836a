import type { ReleaseReason } from '#core/half-call';
import { clear } from '../call/clearing.ts';
import { abandonLocationChange } from '../roaming/end-of-move.ts';
import type { TetraDecision } from '../decision.ts';
import { failMigration } from '../migration/old-swmi.ts';
import type { CallTimer } from '../state.ts';
import { failRegistration } from '../registration/visited-swmi.ts';

const REASONS: Record<CallTimer['name'], ReleaseReason> = {
  setup: 'noResponse',
  alerting: 'noAnswer',
  call: 'timerExpired',
  held: 'heldTooLong',
};

export function onExpiry(d: TetraDecision, name: string, call?: string): void {
  if (name === 'registration') return failRegistration(d, 'networkFailure');
  if (call === undefined) return abandonLocationChange(d);
  if (name === 'restorePrepare') {
    const { at } = d.context;
    const transit = d.state.transits.find((t) => t.call === call && t.handover && t.handover.due <= at);
    return transit && failMigration(d, transit, 'noAnswer');
  }
  const half = d.state.calls.find((candidate) => candidate.call === call);
  if (half) clear(d, half, name === 'restoration' ? 'restorationFailed' : REASONS[half.timer.name]);
}
