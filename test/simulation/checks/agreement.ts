import { phaseOf } from '#gsm/handset';
import { Violation } from '../violation.ts';

const RADIO_PHASES = { idle: 'active', call_on_hold: 'held' };

function ofTerminal(state, call) {
  if (call.ti)
    return { id: `${call.ti.flag}/${call.ti.value}`, phase: phaseOf(state, call), heldByOther: call.heldByOther };
  const phase = call.phase === 'connected' ? (RADIO_PHASES[call.hold] ?? call.hold) : call.phase;
  return { id: call.callId, phase, heldByOther: call.heldByOther };
}

function ofNetwork(half, { callId, phase, heldSince, heldByOther }) {
  const id = half.ti === undefined ? callId : `${half.role === 'called' ? 1 : 0}/${callId}`;
  return { id, phase: phase === 'connected' ? (heldSince === undefined ? 'active' : 'held') : phase, heldByOther };
}

/** How a terminal and its network differ: on its area, its calls and their identifiers, or either party's hold. */
export function disagreement(run, name: string, ignoring: string[] = []): Violation | undefined {
  const terminal = run.stateOf(name);
  const { state, view } = run.logs.get(terminal.network).aggregate(terminal.subscriber);
  const ours = terminal.calls.map((call) => ofTerminal(terminal, call));
  const theirs = state.calls.map((half, index) => ofNetwork(half, view.calls[index]));
  const lacks = (calls, others, ...keys) =>
    calls.some((a) => !others.some((b) => keys.every((key) => a[key] === b[key])));
  const isOn = terminal.attached ?? terminal.registration !== 'detached';
  const differences = {
    area: isOn && view.area !== terminal.area && !run.wasWithdrawn(name),
    'a call that only the terminal has': lacks(ours, theirs, 'id'),
    'a call that only the network has': lacks(theirs, ours, 'id'),
    "the user's hold": lacks(ours, theirs, 'id', 'phase') && !lacks(ours, theirs, 'id'),
    "the other party's hold": terminal.ssScreening !== 0 && lacks(ours, theirs, 'id', 'heldByOther'),
  };
  const how = Object.keys(differences).find((key) => differences[key] && !ignoring.includes(key));
  const sides = `${name} in area ${terminal.area} has ${JSON.stringify(ours)}; the network, in area ${view.area}, ${JSON.stringify(theirs)}`;
  return how && new Violation('agreement', how, sides);
}
