import {
  createRadio,
  type HoldState,
  radio,
  type RadioCall,
  type RadioIndication,
  type RadioRequest,
} from '#tetra/radio';
import { DisconnectCause } from '#tetra/codec';
import { GATEWAY_SSI } from '#tetra/network';
import type { TerminalCall } from '../server/index.ts';
import { causeName, type ControlsOf, type KnownMove } from './controls.ts';
import { RadioUser } from './moves.ts';
import { Player } from './player.ts';

const CONNECTED: Record<HoldState, TerminalCall['state']> = {
  idle: 'active',
  SS_HOLD_invoked: 'holding',
  call_on_hold: 'held',
  location_change: 'held',
  call_retrieve_requested: 'retrieving',
  location_change_with_retrieval_to_be_requested: 'retrieving',
  call_on_hold_with_retrieval_to_be_reattempted: 'retrieving',
  location_change_with_retrieval_requested: 'retrieving',
};

const shown = ({ ref, callId, party, externalNumber, phase, hold, heldByOther }: RadioCall): TerminalCall => ({
  ref,
  callId: callId || null,
  party: externalNumber ? `+${externalNumber.replace('+', '')}` : (party ?? null),
  state: phase === 'connected' ? CONNECTED[hold] : phase === 'answered' ? 'connecting' : phase,
  heldByOther,
});

function requestFor(move: KnownMove, detached: boolean): RadioRequest {
  if (move.action === 'register') return { type: detached ? 'attach' : 'move', network: move.network, area: move.area };
  if (move.action === 'call') {
    const { subscriber, msisdn } = move.to;
    return { type: 'call', to: msisdn ? GATEWAY_SSI : subscriber, externalNumber: msisdn, hook: true, duplex: true };
  }
  const types = { answer: 'answer', hold: 'INVOKE', retrieve: 'RETRIEVE', hangUp: 'hang-up' } as const;
  return { type: types[move.action], call: move.ref };
}

function refusalIn(told: RadioIndication): string | undefined {
  if (told.type === 'INVOKE confirm' && !told.success) return `Hold refused: ${told.cause}`;
  if (told.type === 'RETRIEVE confirm' && !told.success) return `Retrieval refused: ${told.cause}`;
  if (told.type === 'registration-failed') return 'Registration failed';
  if (told.type !== 'released' || told.cause === DisconnectCause.userRequested) return undefined;
  return `Call ended: ${causeName(DisconnectCause, told.cause)}`;
}

export const radioControls: ControlsOf = (driver, member, signal) => {
  let refusal: string | null = null;
  const terminal = driver.add(radio, createRadio(member), (told) => (refusal = refusalIn(told) ?? refusal));
  return {
    user: new RadioUser(new Player(member, terminal, signal)),
    display: () => ({
      kind: 'tetra',
      registration: terminal.state.registration,
      calls: terminal.state.calls.map(shown),
      refusal,
    }),
    press(move) {
      refusal = null;
      const told = terminal.request(requestFor(move, terminal.state.registration === 'detached'));
      return told.find((each) => each.type === 'refused')?.reason;
    },
  };
};
