// The reference TETRA radio, which scenarios, the lab and tests put on the air.
// It is a pure state machine, and uses TETRA's codec and nothing of the network's rules.
export type { HoldFailure, RadioIndication, RadioRequest } from './primitives.ts';
export { radio } from './radio.ts';
export {
  createRadio,
  currentCall,
  heldCalls,
  type HoldState,
  type RadioCall,
  type RadioOptions,
  type RadioState,
} from './state.ts';
