import type { AirMessage } from '#core/engine';
import type { Step } from '#core/terminal';
import * as gsm from '#gsm/codec';
import * as tetra from '#tetra/codec';
import type { Indication, Machine, TerminalState } from './machine.ts';

/** Tells a terminal of bits that are sent in its name. */
export interface Adoption {
  type: 'adopt';
  message: AirMessage;
}

type Taken = Step<TerminalState, Indication>;

function adoptUSetup(machine: Machine, state: TerminalState, message: AirMessage, now: number): Taken | undefined {
  const pdu = tetra.decodeUplink(message);
  if (pdu.pdu !== 'U-SETUP') return undefined;
  const { calledParty, externalNumber, hook, duplex } = pdu;
  const to = 'ssi' in calledParty ? tetra.subscriberAt(calledParty, state.network) : calledParty.sna;
  return machine.request(state, { type: 'call', to, externalNumber, hook, duplex }, now);
}

function adoptSetup(machine: Machine, state: TerminalState, message: AirMessage, now: number): Taken | undefined {
  const setup = gsm.decodeUplink(message);
  const { ti } = setup;
  const isKnown = state.calls.some((call) => 'ti' in call && call.ti.flag === 0 && call.ti.value === ti.value);
  if (!setup.message.endsWith('SETUP') || ti.flag !== 0 || isKnown) return undefined;
  const number = 'calledNumber' in setup ? gsm.formatNumber(setup.calledNumber) : undefined;
  const step = machine.request(state, { type: 'call', to: '0' }, now);
  const opened = step.state.calls.find(({ ref }) => ref === state.nextRef);
  if (opened)
    Object.assign(opened, { ti, party: number }, 'bearer' in setup && setup.bearer && { bearer: setup.bearer });
  return step;
}

/**
 * A terminal clears a call that it does not know. So it takes a set-up that is sent in its name for its own, unless it
 * could make no call now: then the bits repeat its own set-up, or are for the network to refuse.
 */
export function adopt(machine: Machine, state: TerminalState, { message }: Adoption, now: number): Taken {
  const unchanged = { state, uplinks: [], indications: [] };
  try {
    const step = ('nextTi' in state ? adoptSetup : adoptUSetup)(machine, state, message, now);
    return step && step.state.nextRef !== state.nextRef ? { ...step, uplinks: [] } : unchanged;
  } catch (error) {
    if (error instanceof tetra.DecodeError || error instanceof gsm.DecodeError) return unchanged;
    throw error;
  }
}
