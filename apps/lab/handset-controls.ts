import { Cause } from '#gsm/codec';
import { numberOfItsi } from '#core/half-call';
import {
  createHandset,
  handset,
  type HandsetIndication,
  type HandsetPhase,
  type HandsetRequest,
  type HandsetState,
  phaseOf,
  throughConnected,
} from '#gsm/handset';
import type { TerminalCall } from '../server/index.ts';
import { causeName, type ControlsOf, type KnownMove } from './controls.ts';
import { HandsetUser } from './moves.ts';
import { Player } from './player.ts';

const STATES: Record<HandsetPhase, TerminalCall['state']> = {
  calling: 'calling',
  ringing: 'ringing',
  waiting: 'ringing',
  answered: 'connecting',
  active: 'active',
  'hold requested': 'holding',
  held: 'held',
  'retrieve requested': 'retrieving',
  clearing: 'clearing',
};

const partyName = (number: string) =>
  number.includes('*') ? number.replaceAll('*', '-') : `+${number.replace('+', '')}`;

function requestFor(move: KnownMove, state: HandsetState): HandsetRequest {
  if (move.action === 'register') return { type: 'attach', network: move.network, area: move.area };
  if (move.action === 'call') return { type: 'call', to: move.to.msisdn ?? numberOfItsi(move.to.subscriber) };
  const held = state.calls.find((call) => phaseOf(state, call) === 'held');
  if (move.action === 'retrieve' && held?.ref === move.ref && throughConnected(state)) return { type: 'swap' };
  return { type: move.action === 'hangUp' ? 'hang-up' : move.action, call: move.ref };
}

function refusalIn(told: HandsetIndication): string | undefined {
  const why = 'cause' in told && told.cause !== undefined ? `: ${causeName(Cause, told.cause)}` : '';
  if (told.type === 'hold-rejected') return `Hold refused${why}`;
  if (told.type === 'retrieve-rejected') return `Retrieval refused${why}`;
  if (told.type === 'answer-failed') return 'The active call could not be put aside';
  return told.type === 'released' && told.cause !== Cause.normalClearing ? `Call ended${why}` : undefined;
}

export const handsetControls: ControlsOf = (driver, member, signal) => {
  let refusal: string | null = null;
  const terminal = driver.add(handset, createHandset(member), (told) => (refusal = refusalIn(told) ?? refusal));
  return {
    user: new HandsetUser(new Player(member, terminal, signal)),
    display: () => ({
      kind: 'gsm',
      registration: terminal.state.attached ? 'registered' : 'detached',
      calls: terminal.state.calls.map((call) => ({
        ref: call.ref,
        callId: null,
        party: call.party ? partyName(call.party) : null,
        state: STATES[phaseOf(terminal.state, call)],
        heldByOther: call.heldByOther,
      })),
      refusal,
    }),
    press(move) {
      refusal = null;
      return terminal.request(requestFor(move, terminal.state)).find((each) => each.type === 'refused')?.reason;
    },
  };
};
