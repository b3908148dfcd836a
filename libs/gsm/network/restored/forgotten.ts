import type { AirMessage, ForgottenInput } from '#core/engine';
import { heardLatest } from '#core/half-call';
import { DecodeError, decodeDownlink, type DownlinkMessage, isMobility, isShortMessage } from '#gsm/codec';
import { knownScreening } from '../contact/classmark.ts';
import type { GsmDecision } from '../decision.ts';
import { register } from '../register/vlr.ts';
import { abort, releaseUnknown, type Transaction, transactionsOf } from './restored.ts';

/** Ends each call that the handset was told anything of in the lost stretch, and registers it where it was heard. */
export function onForgotten(d: GsmDecision, input: ForgottenInput): void {
  const { station, area, downlinks, ssScreening = knownScreening(d.state) } = input;
  const { state, context } = d;
  const heardAt = heardLatest(d, input, state.registeredAt);
  const wasHere = context.isAt(station);
  if (!wasHere && heardAt === undefined)
    return releaseUnknown(d.ignore('the handset has been heard elsewhere since'), stillOpen(downlinks));
  d.record({ type: 'TerminalRecalled', station, area, heardAt });
  // Another station has had the rest of its calls' messages.
  const open = wasHere ? stillOpen(downlinks) : [...transactionsOf('calling'), ...transactionsOf('called')];
  releaseUnknown(d, open);
  for (const half of state.calls) if (open.some(({ role, ti }) => role === half.role && ti === half.ti)) abort(d, half);
  // A visitor may have been elsewhere meanwhile, so their HLR is told even if they are where they were.
  const settled = area === state.location?.area && state.home === undefined;
  if (area !== undefined && heardAt !== undefined && !settled) register(d, { area, ssScreening }, heardAt);
}

/** The transactions of call control that these downlinks are on, and do not go on to release. */
function stillOpen(downlinks: AirMessage[]): Transaction[] {
  const open = new Map<string, Transaction>();
  for (const message of downlinks.flatMap(readable)) {
    const name = message.message;
    if (isMobility(message) || isShortMessage(message) || name === 'REGISTER' || name.startsWith('SS ')) continue;
    const { flag, value: ti } = message.ti;
    if (name.startsWith('RELEASE')) open.delete(`${flag}/${ti}`);
    else open.set(`${flag}/${ti}`, { role: flag === 1 ? 'calling' : 'called', ti });
  }
  return [...open.values()];
}

function readable({ hex }: AirMessage): DownlinkMessage[] {
  try {
    return [decodeDownlink({ hex })];
  } catch (error) {
    if (error instanceof DecodeError) return [];
    throw error;
  }
}
