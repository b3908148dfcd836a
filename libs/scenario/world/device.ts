import { LiveTerminal } from '#links/air';
import type { AirMessage, Clock } from '#core/engine';
import type { Step, Terminal, Uplink } from '#core/terminal';
import { createHandset, handset, type HandsetOptions } from '#gsm/handset';
import { createRadio, radio, type RadioOptions } from '#tetra/radio';
import { literalRadio } from '../literal-radio/radio.ts';
import { createLiteralRadio } from '../literal-radio/state.ts';
import { adopt, type Adoption } from './adoption.ts';
import type { Indication, Machine, Request, TerminalState } from './machine.ts';

export type TerminalOptions =
  ({ kind: 'tetra'; radio?: 'reference' | 'literal' } & RadioOptions) | ({ kind: 'gsm' } & HandsetOptions);

/** A reference radio or handset at work. A request must be one for its kind. */
export type Device = LiveTerminal<TerminalState, Request | Adoption, Indication>;

/** One step of a terminal, and the downlink or the request that led to it if one did. */
export type StepListener = (
  step: Step<TerminalState, Indication>,
  before: TerminalState,
  heard?: AirMessage,
  asked?: Request | Adoption,
) => void;

function watched(machine: Machine, onStep?: StepListener): Terminal<TerminalState, Request | Adoption, Indication> {
  const seen = (...[step, ...cause]: Parameters<StepListener>) => {
    onStep?.(step, ...cause);
    return step;
  };
  return {
    request: (state, request, now) =>
      seen(
        request.type === 'adopt' ? adopt(machine, state, request, now) : machine.request(state, request, now),
        state,
        undefined,
        request,
      ),
    receive: (state, message, now) => seen(machine.receive(state, message, now), state, message),
    tick: (state, now) => seen(machine.tick(state, now), state),
    deadline: (state) => machine.deadline(state),
  };
}

function terminalOf(options: TerminalOptions): [Machine, TerminalState] {
  if (options.kind === 'gsm') return [handset, createHandset(options)];
  return options.radio === 'literal' ? [literalRadio, createLiteralRadio(options)] : [radio, createRadio(options)];
}

export function createDevice(
  options: TerminalOptions,
  clock: Clock,
  transmit: (uplink: Uplink) => void,
  onStep?: StepListener,
): Device {
  const [machine, state] = terminalOf(options);
  return new LiveTerminal(watched(machine, onStep), state, transmit, () => undefined, clock);
}
