import type { ReleaseReason } from '#core/half-call';
import { clear } from '../call/clearing.ts';
import { prolongSetup } from '../call/setup-time.ts';
import { endTurn } from '../call/transmission.ts';
import { remind } from '../hold/affected-user.ts';
import { onRestorationTimer } from '../roaming/call-restore.ts';
import { onLocationChangeTimer } from '../roaming/end-of-move.ts';
import type { TetraDecision } from '../decision.ts';
import { failMigration } from '../migration/old-swmi.ts';
import { onRepeatTimer } from '../roaming/repeated-report.ts';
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
  if (name === 'locChangeRepeat') return onRepeatTimer(d);
  // The request is resumed afterwards, as after any input.
  if (name === 'waiting') return;
  if (call === undefined) return onLocationChangeTimer(d);
  if (name === 'restorePrepare') {
    const { at } = d.context;
    const transit = d.state.transits.find((t) => t.call === call && t.handover && t.handover.due <= at);
    return transit && failMigration(d, transit, 'noAnswer');
  }
  const half = d.state.calls.find((candidate) => candidate.call === call);
  if (!half) return;
  if (name === 'talk') endTurn(d, half);
  else if (name === 'reminder') remind(d, half);
  else if (name === 'restoration') onRestorationTimer(d, half);
  else if (!prolongSetup(d, half)) clear(d, half, REASONS[half.timer.name]);
}
