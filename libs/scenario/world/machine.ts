import type { Terminal } from '#core/terminal';
import type { HandsetIndication, HandsetRequest, HandsetState } from '#gsm/handset';
import type { RadioIndication, RadioRequest, RadioState } from '#tetra/radio';
import type { LiteralState } from '../literal-radio/state.ts';

export type TerminalState = RadioState | LiteralState | HandsetState;
export type Request = RadioRequest | HandsetRequest;
export type Indication = RadioIndication | HandsetIndication;

/** Any of the terminals that a story can have. */
export type Machine = Terminal<TerminalState, Request, Indication>;
